package org.pottsflow.cost.appearance;

import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.filter.ValueScale;

/**
 * Centres every feature on its median. Filters also get a common spread, and far values are
 * compressed.
 */
final class FeatureScale {

  private final float[] centre;
  private final float[] gain;
  private final float compression;

  /** The scale of these samples, which are held by sample and feature. */
  FeatureScale(float[][] samples, FeatureStack.Kind kind) {
    boolean filters = kind == FeatureStack.Kind.FILTERS;
    compression = filters ? AppearanceTuning.COMPRESSION : 0;
    centre = new float[samples[0].length];
    gain = new float[centre.length];
    int[] few = Fields.sampleIndices(samples.length, Fields.SAMPLES);
    float[][] byFeature = Matrices.transposed(samples);
    for (int f = 0; f < centre.length; f++) {
      centre[f] = ValueScale.sortedValues(few, byFeature[f])[few.length / 2];
      gain[f] =
          !filters
              ? 1
              : AppearanceTuning.SPREAD
                  / ((float) Math.sqrt(Fields.variance(byFeature[f])) + Fields.TINY / 10);
    }
  }

  /** Scales all the features of one sample. */
  void applyToSample(float[] sample) {
    for (int f = 0; f < sample.length; f++) {
      sample[f] = (sample[f] - centre[f]) * gain[f];
    }
    if (compression > 0) {
      compress(sample);
    }
  }

  /** Scales one feature of many samples. */
  void applyToFeature(int feature, float[] values) {
    shift(values, centre[feature], gain[feature]);
    if (compression > 0) {
      compress(values);
    }
  }

  private static void shift(float[] values, float offset, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - offset) * factor;
    }
  }

  private void compress(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= (float) Math.sqrt(1 + compression * Math.abs(values[i]));
    }
  }
}
