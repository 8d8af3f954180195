package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.Random;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.parallel.Workers;

/** Trains a {@link Perceptron} by Adam (Kingma and Ba, 2015) on the cross-entropy. */
final class PerceptronTrainer {
  private static final int BATCH = 256;

  private final TrainingSet samples;
  private final Random random = Fields.sequence(1);
  private final Perceptron net;
  private final Adam hidden;
  private final Adam output;

  PerceptronTrainer(TrainingSet samples) {
    this.samples = samples;
    net = new Perceptron(samples.featureCount(), samples.labelCount(), random);
    hidden = new Adam(net.hidden);
    output = new Adam(net.output);
  }

  Perceptron net() {
    return net;
  }

  /** Goes on training, on the seeds and these guesses. */
  void train(TrainingSet.Guesses guesses, int steps, Workers workers) {
    float[][] inputs = Matrices.withOnes(samples.featureCount(), BATCH);
    float[][] activations = Perceptron.hiddenLayer(BATCH);
    int[] labels = new int[BATCH];
    for (int step = 0; step < steps; step++) {
      workers.checkCancelled();
      samples.draw(guesses, random, inputs, labels);
      descend(inputs, activations, labels, AppearanceTuning.RATE * (steps - step) / steps);
    }
  }

  private void descend(float[][] inputs, float[][] activations, int[] labels, float rate) {
    // The outputs are costs, so the loss rises with the true label's and falls with the others'.
    float[][] errors = net.probabilities(inputs, activations);
    for (int label = 0; label < errors.length; label++) {
      for (int i = 0; i < BATCH; i++) {
        errors[label][i] = ((labels[i] == label ? 1 : 0) - errors[label][i]) / BATCH;
      }
    }
    float[][] back = new float[activations.length][BATCH];
    Matrices.multiply(Matrices.transposed(net.output), errors, back);
    for (int unit = 0; unit < net.hidden.length; unit++) {
      keepActive(back[unit], activations[unit]);
    }
    output.step(errors, activations, rate);
    hidden.step(Arrays.copyOf(back, net.hidden.length), inputs, rate);
  }

  /** Zeroes the errors where the activation is 0, without a branch, so that it vectorises. */
  private static void keepActive(float[] errors, float[] activations) {
    for (int i = 0; i < errors.length; i++) {
      errors[i] *= activations[i] / (activations[i] + Float.MIN_NORMAL);
    }
  }

  /** The running moments of one layer's gradient. */
  private static final class Adam {
    private final float[][] weights;
    private final float[][] mean;
    private final float[][] square;
    private int steps;

    Adam(float[][] weights) {
      this.weights = weights;
      mean = new float[weights.length][weights[0].length];
      square = new float[weights.length][weights[0].length];
    }

    void step(float[][] errors, float[][] inputs, float rate) {
      steps++;
      float length =
          (float)
              (rate
                  * Math.sqrt(1 - StrictMath.pow(0.99, steps))
                  / (1 - StrictMath.pow(0.9, steps)));
      float[][] gradient = products(errors, inputs);

      for (int unit = 0; unit < weights.length; unit++) {
        Fields.addScaled(gradient[unit], AppearanceTuning.WEIGHT_DECAY, weights[unit]);
        update(weights[unit], mean[unit], square[unit], gradient[unit], length);
      }
    }

    /** errors · inputsᵀ. The product is fast only if its result has long rows. */
    private static float[][] products(float[][] errors, float[][] inputs) {
      if (errors.length < 32) {
        float[][] gradient = new float[errors.length][inputs.length];
        Matrices.multiply(errors, Matrices.transposed(inputs), gradient);
        return gradient;
      }
      float[][] byInput = new float[inputs.length][errors.length];
      Matrices.multiply(inputs, Matrices.transposed(errors), byInput);
      return Matrices.transposed(byInput);
    }

    private static void update(
        float[] weights, float[] mean, float[] square, float[] gradient, float length) {
      for (int k = 0; k < weights.length; k++) {
        mean[k] = 0.9f * mean[k] + 0.1f * gradient[k];
        square[k] = 0.99f * square[k] + 0.01f * gradient[k] * gradient[k];
        weights[k] -= length * mean[k] / ((float) Math.sqrt(square[k]) + 1e-8f);
      }
    }
  }
}
