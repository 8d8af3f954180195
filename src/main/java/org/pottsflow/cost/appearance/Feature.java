package org.pottsflow.cost.appearance;

import java.util.List;

/** One or more numbers for each voxel of an {@link Octave}, by which labels can be told apart. */
interface Feature {

  /** How many voxels of the octave away a change of its input can change the feature. */
  int margin();

  List<float[]> compute(Octave octave);
}
