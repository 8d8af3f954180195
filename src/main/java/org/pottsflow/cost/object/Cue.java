package org.pottsflow.cost.object;

import org.pottsflow.parallel.Workers;

/** One term of the object model's cost. */
interface Cue {
  /** The margin of a cue that depends on the whole image. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** How many blocks away a change of the posteriors can change this cue's cost at a block. */
  int margin();

  /** Adds each label's cost in each block. */
  void addTo(float[][] costs, ObjectFit fit, Workers workers);
}
