package org.pottsflow.cost.appearance;

import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * Shifts each label's log-odds towards the level at which its outline lies best on the network's
 * rims. A stroke near an outline tends to swell or shrink every thing, and the rims stay where they
 * are.
 */
final class RimAlignment {
  /** The levels that are tried lie this far apart, and there are {@link #STEPS} on either side. */
  private static final float STEP = 0.125f;

  private static final int STEPS = 20;

  // By level, how much more outline it has than the level below, and how much more rim on that.
  private final double[] lengths = new double[2 * STEPS + 2];
  private final double[] onRims = new double[lengths.length];

  private RimAlignment(float[] odds, float[] rims, int width) {
    for (int i = 0; i + width < odds.length; i++) {
      add(odds[i], odds[i + 1], rims[i] + rims[i + 1]);
      add(odds[i], odds[i + width], rims[i] + rims[i + width]);
    }
  }

  /** By label, what to multiply its probability by. */
  static float[] factors(float[][] probabilities, float[] rims, Grid grid, int background) {
    float[] factors = Fields.filled(probabilities.length, 1);
    for (int label = 0; label < factors.length; label++) {
      if (label != background) {
        float[] others = Fields.filled(grid.size(), 1);
        Fields.addScaled(others, -1, probabilities[label]);
        float[] odds = Fields.logarithms(probabilities[label], 1, Probabilities.FLOOR / 20);
        Fields.addLogarithms(odds, -1, others, Probabilities.FLOOR / 20);
        double level = new RimAlignment(Blur.of(odds, grid, 1), rims, grid.width()).bestLevel();
        factors[label] =
            (float)
                StrictMath.exp(
                    Math.min(AppearanceTuning.MOST_GROWTH, -AppearanceTuning.ALIGNMENT * level));
      }
    }
    return factors;
  }

  /** The outlines of all the levels between two neighbours' odds pass between them. */
  private void add(float first, float second, float rims) {
    int from = levelAbove(Math.min(first, second));
    int to = levelAbove(Math.max(first, second));
    if (from < to) {
      lengths[from]++;
      lengths[to]--;
      onRims[from] += rims / 2;
      onRims[to] -= rims / 2;
    }
  }

  private static int levelAbove(float odds) {
    return Math.max(0, Math.min(2 * STEPS + 1, (int) (odds / STEP + STEPS + 1)));
  }

  /** The posterior mean, from a standard normal prior and the outline's mean chance of a rim. */
  private double bestLevel() {
    double length = 10;
    double onRim = 1;
    double weights = 0;
    double sum = 0;
    for (int k = 0; k <= 2 * STEPS; k++) {
      length += lengths[k];
      onRim += onRims[k];
      double level = (k - STEPS) * STEP;
      double weight =
          StrictMath.pow(onRim / length, AppearanceTuning.RIM_EVIDENCE)
              * StrictMath.exp(-level * level / 2);
      weights += weight;
      sum += weight * level;
    }
    return sum / weights;
  }
}
