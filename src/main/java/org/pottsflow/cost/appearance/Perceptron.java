package org.pottsflow.cost.appearance;

import java.util.Random;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;

/**
 * A classifier with one hidden layer of rectified units, whose outputs are the labels' costs.
 *
 * <p>A layer's values are held by unit and then by sample, with a last row of ones for the biases.
 */
final class Perceptron {

  /** By unit and input. */
  final float[][] hidden;

  final float[][] output;

  Perceptron(int features, int labels, Random random) {
    hidden = randomWeights(AppearanceTuning.HIDDEN_UNITS, features, random);
    output = randomWeights(labels, AppearanceTuning.HIDDEN_UNITS, random);
  }

  private static float[][] randomWeights(int units, int inputs, Random random) {
    float[][] weights = new float[units][inputs + 1];
    for (float[] row : weights) {
      for (int k = 0; k < inputs; k++) {
        row[k] = (float) (random.nextGaussian() / Math.sqrt(4.0 * inputs));
      }
    }
    return weights;
  }

  /** Room for the hidden layer of so many samples. */
  static float[][] hiddenLayer(int samples) {
    return Matrices.withOnes(AppearanceTuning.HIDDEN_UNITS, samples);
  }

  /** Each label's probability for some samples; {@code activations} receives the hidden layer. */
  float[][] probabilities(float[][] inputs, float[][] activations) {
    Matrices.multiply(hidden, inputs, activations);
    for (float[] unit : activations) {
      Fields.rectify(unit);
    }
    float[][] costs = new float[output.length][inputs[0].length];
    Matrices.multiply(output, activations, costs);
    return Probabilities.fromCosts(costs, 1);
  }
}
