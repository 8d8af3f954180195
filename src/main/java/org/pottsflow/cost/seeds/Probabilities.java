package org.pottsflow.cost.seeds;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;

/** Fields that hold each label's probability. */
public final class Probabilities {
  /** Added to a probability before its logarithm is taken, which bounds its cost. */
  public static final float FLOOR = 0.02f;

  private Probabilities() {}

  /** At each index, probabilities in proportion to about exp(−sharpness · cost). */
  public static float[][] fromCosts(float[][] costs, float sharpness) {
    float[] least = costs[0].clone();
    for (float[] cost : costs) {
      keepLesser(least, cost);
    }
    float[][] weights = new float[costs.length][];
    for (int label = 0; label < costs.length; label++) {
      float[] excess = costs[label].clone();
      Fields.addScaled(excess, -1, least);
      weights[label] = Fields.scaled(excess, sharpness);
      Fields.decay(weights[label]);
    }
    return normalize(weights);
  }

  private static void keepLesser(float[] least, float[] values) {
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(least[i], values[i]);
    }
  }

  /** Divides positive fields by their sum at each index, and returns them. */
  public static float[][] normalize(float[][] fields) {
    float[] sum = new float[fields[0].length];
    for (float[] field : fields) {
      Fields.addScaled(sum, 1, field);
    }
    for (float[] field : fields) {
      Fields.divide(field, sum, 0);
    }
    return fields;
  }

  /** How far a probability is above a level, or 0. */
  public static float[] above(float[] probability, float level) {
    float[] excess = new float[probability.length];
    for (int i = 0; i < excess.length; i++) {
      excess[i] = Math.max(0, probability[i] - level);
    }
    return excess;
  }

  public static int likeliest(float[][] probabilities, int index) {
    int best = 0;
    for (int label = 1; label < probabilities.length; label++) {
      best = probabilities[label][index] > probabilities[best][index] ? label : best;
    }
    return best;
  }

  /** The label with the largest sum of probabilities. */
  public static int commonest(float[][] probabilities) {
    return IntStream.range(0, probabilities.length)
        .boxed()
        .max(Comparator.comparingDouble(label -> Fields.sum(probabilities[label])))
        .orElseThrow();
  }
}
