package org.pottsflow.cost.appearance;

import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.filter.ValueScale;

/** Brings every feature to a common spread about its median, and compresses far values. */
final class FeatureScale {
  private static final float SPREAD = 1.5f;

  private final float[] centre;
  private final float[] gain;

  /** The scale of these samples, which are held by sample and feature. */
  FeatureScale(float[][] samples) {
    centre = new float[samples[0].length];
    gain = new float[centre.length];
    int[] few = Fields.sampleIndices(samples.length, Fields.SAMPLES);
    float[][] byFeature = Matrices.transposed(samples);
    for (int f = 0; f < centre.length; f++) {
      centre[f] = ValueScale.sortedValues(few, byFeature[f])[few.length / 2];
      gain[f] = SPREAD / ((float) Math.sqrt(Fields.variance(byFeature[f])) + Fields.TINY / 10);
    }
  }

  /** Scales all the features of one sample. */
  void applyToSample(float[] sample) {
    for (int f = 0; f < sample.length; f++) {
      sample[f] = compress((sample[f] - centre[f]) * gain[f]);
    }
  }

  /** Scales one feature of many samples. */
  void applyToFeature(int feature, float[] values) {
    float offset = centre[feature];
    float factor = gain[feature];
    for (int i = 0; i < values.length; i++) {
      values[i] = compress((values[i] - offset) * factor);
    }
  }

  /** Rare bright things lie dozens of spreads out, and would otherwise drown the other features. */
  private static float compress(float value) {
    return value / (float) Math.sqrt(1 + 0.55f * Math.abs(value));
  }
}
