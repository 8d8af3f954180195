package org.pottsflow.cost.appearance;

/**
 * What an {@link AppearanceFit} learns from: some seeds of each label, and blocks from anywhere.
 */
interface SeedSamples {
  /** In place of a label's index: blocks from all over the image, painted or not. */
  int ANYWHERE = -1;

  /** The most blocks from anywhere that have features. */
  int UNPAINTED = 6000;

  int labelCount();

  /**
   * One {@link FeatureStack}'s values by sample and feature, in arrays that the caller may change.
   */
  float[][] features(int stack, int label);

  /** One kind of {@link PlainPlanes} by plane and sample. */
  float[][] planes(int kind, int label);
}
