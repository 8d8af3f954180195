package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;

/** The scaled features of some seeds of each label, and of blocks from all over the image. */
final class TrainingSet {

  /**
   * A label for some of the unpainted samples, and their weight beside 1 for each label's seeds.
   */
  record Guesses(List<Integer> samples, IntUnaryOperator label, float weight) {
    static final Guesses NONE = new Guesses(List.of(), sample -> 0, 0);
  }

  /**
   * The noise on each scaled input. It keeps the classifier's boundaries smooth, so that few
   * strokes suffice.
   */
  private static final float NOISE = 0.72f;

  /**
   * The share of the samples whose wide surroundings are replaced by another sample's. A few
   * strokes show few surroundings, which the classifier would otherwise learn by heart.
   */
  private static final float SWAPPED_SHARE = 0.7f;

  /** The octaves that are never replaced. */
  private static final int NEAR_OCTAVES = 2;

  private static final float[] GAUSSIANS = gaussians(1 << 14);

  private final FeatureStack features;
  private final FeatureScale scale;

  /** By label, sample and feature. */
  private final float[][][] seeded;

  private final float[][] unpainted;

  /** {@code features} gives the layout of the samples' features. */
  TrainingSet(FeatureStack features, SeedSamples samples) {
    this.features = features;
    unpainted = samples.features(SeedSamples.ANYWHERE);
    seeded = new float[samples.labelCount()][][];
    Arrays.setAll(seeded, samples::features);
    scale = new FeatureScale(unpainted);
    Arrays.stream(unpainted).forEach(scale::applyToSample);
    Arrays.stream(seeded).flatMap(Arrays::stream).forEach(scale::applyToSample);
  }

  private static float[] gaussians(int count) {
    Random random = new Random(0);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = NOISE * (float) random.nextGaussian();
    }
    return values;
  }

  FeatureScale scale() {
    return scale;
  }

  int featureCount() {
    return features.count();
  }

  /** The blocks of the image that the classifier will be applied to first. */
  int blockCount() {
    return features.grid().size();
  }

  int labelCount() {
    return seeded.length;
  }

  int unpaintedCount() {
    return unpainted.length;
  }

  /** The unpainted samples as a {@link Perceptron}'s input layer. */
  float[][] unpaintedInputs() {
    float[][] inputs = Arrays.copyOf(Matrices.transposed(unpainted), featureCount() + 1);
    inputs[featureCount()] = Fields.filled(unpainted.length, 1);
    return inputs;
  }

  /** Draws a batch: noisy features into an input layer, and their labels. */
  void draw(Guesses guesses, Random random, float[][] inputs, int[] labels) {
    float[][] drawn = new float[labels.length][];
    for (int i = 0; i < labels.length; i++) {
      int label = (int) (random.nextFloat() * (seeded.length + guesses.weight));
      if (label < seeded.length) {
        labels[i] = label;
        drawn[i] = seeded[label][random.nextInt(seeded[label].length)];
      } else {
        int sample = guesses.samples.get(random.nextInt(guesses.samples.size()));
        labels[i] = guesses.label.applyAsInt(sample);
        drawn[i] = unpainted[sample];
      }
    }
    swapSurroundings(drawn, random);
    for (int f = 0; f < featureCount(); f++) {
      fill(inputs[f], drawn, f, random.nextInt(GAUSSIANS.length - labels.length));
    }
  }

  private void swapSurroundings(float[][] drawn, Random random) {
    for (int i = 0; i < drawn.length; i++) {
      if (random.nextFloat() < SWAPPED_SHARE) {
        float[] other = drawn[random.nextInt(drawn.length)];
        int from =
            features.firstOf(NEAR_OCTAVES + random.nextInt(FeatureStack.OCTAVES - NEAR_OCTAVES));
        drawn[i] = drawn[i].clone();
        System.arraycopy(other, from, drawn[i], from, other.length - from);
      }
    }
  }

  private void fill(float[] input, float[][] drawn, int feature, int noiseFrom) {
    float noise = features.noise(feature);
    for (int i = 0; i < input.length; i++) {
      input[i] = drawn[i][feature] + noise * GAUSSIANS[noiseFrom + i];
    }
  }
}
