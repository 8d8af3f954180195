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

  private static final float[] GAUSSIANS = gaussians(1 << 14);

  private final FeatureStack features;
  private final FeatureScale scale;

  /** By label, sample and feature. */
  private final float[][][] seeded;

  private final float[][] unpainted;

  /** The samples' features from one of the stacks. */
  TrainingSet(List<FeatureStack> stacks, int stack, SeedSamples samples) {
    features = stacks.get(stack);
    unpainted = samples.features(stack, SeedSamples.ANYWHERE);
    seeded = new float[samples.labelCount()][][];
    Arrays.setAll(seeded, label -> samples.features(stack, label));
    scale = new FeatureScale(unpainted, features.kind());
    Arrays.stream(unpainted).forEach(scale::applyToSample);
    Arrays.stream(seeded).flatMap(Arrays::stream).forEach(scale::applyToSample);
  }

  private static float[] gaussians(int count) {
    Random random = new Random(0);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  FeatureScale scale() {
    return scale;
  }

  int featureCount() {
    return features.count();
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

    for (int f = 0; f < featureCount(); f++) {
      fill(inputs[f], drawn, f, random.nextInt(GAUSSIANS.length - labels.length));
    }
  }

  private void fill(float[] input, float[][] drawn, int feature, int noiseFrom) {
    float noise = features.kind().noise;
    for (int i = 0; i < input.length; i++) {
      input[i] = drawn[i][feature] + noise * GAUSSIANS[noiseFrom + i];
    }
  }
}
