package org.pottsflow.cost.object;

import org.pottsflow.parallel.Workers;

/** One term of the object model's cost. */
interface Cue {

  /** Adds each label's cost in each block. */
  void addTo(float[][] costs, ObjectFit fit, Workers workers);
}
