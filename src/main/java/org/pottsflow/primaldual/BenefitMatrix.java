package org.pottsflow.primaldual;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The matrix c of an assignment problem, in the units that each stage of its solution needs. */
final class BenefitMatrix {
  /** The largest order n whose n² entries fit an array. */
  static final int MAX_ORDER = 46_340;

  // The steps of section 7.2 are meant for benefits from 0 to 10.
  private static final double PAPER_RANGE = 10;

  private final double[][] c;
  private final int exponent;
  private final double least;
  private final double range;

  BenefitMatrix(double[][] c) {
    if (c.length == 0 || c.length > MAX_ORDER) {
      throw new IllegalArgumentException(
          "c must have 1 to " + MAX_ORDER + " rows, but has " + c.length);
    }
    for (int i = 0; i < c.length; i++) {
      Vectors.requireFinite("c[" + i + "]", c[i], c.length);
    }
    this.c = c;
    DoubleSummaryStatistics all =
        Arrays.stream(c).flatMapToDouble(Arrays::stream).summaryStatistics();
    // A power of two scales exactly, and this one leaves room for sums and for tiny entries.
    exponent = 900 - Math.getExponent(Math.max(-all.getMin(), all.getMax()));
    least = scaled(all.getMin());
    range = scaled(all.getMax()) - least;
  }

  int order() {
    return c.length;
  }

  /** The objective of (7.3), by rows: −c, shifted and scaled to run from −10 to 0. */
  double[] objective() {
    return Arrays.stream(c)
        .flatMapToDouble(Arrays::stream)
        .map(value -> range == 0 ? 0 : -PAPER_RANGE * ((scaled(value) - least) / range))
        .toArray();
  }

  /** An optimal permutation, given multipliers y for {@link #objective}. */
  int[] permutation(double[] y) {
    int n = order();
    double[][] regrets = new double[n][];
    double[] prices = new double[n];
    for (int i = 0; i < n; i++) {
      double best = scaled(Arrays.stream(c[i]).max().orElseThrow());
      regrets[i] = Arrays.stream(c[i]).map(value -> best - scaled(value)).toArray();
      prices[i] = -y[n + i] * (range / PAPER_RANGE);
    }
    return Crossover.permutation(regrets, prices);
  }

  /** Φ(x) for an x stored by rows. */
  double value(double[] x) {
    int n = order();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Vectors.dot(c[i], Arrays.copyOfRange(x, i * n, (i + 1) * n));
    }
    return sum;
  }

  private double scaled(double value) {
    return Math.scalb(value, exponent);
  }
}
