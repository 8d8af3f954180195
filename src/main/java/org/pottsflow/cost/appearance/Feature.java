package org.pottsflow.cost.appearance;

/** One number for each block, by which the classifier can tell labels apart. */
interface Feature {
  /** The length that the feature describes, in blocks of the working size. */
  double scale();

  /** How many blocks away a change of the evenly lit image can change the feature at a block. */
  int margin();

  float[] compute();
}
