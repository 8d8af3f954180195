package org.pottsflow.reproduce;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.pottsflow.primaldual.BasisPursuit;
import org.pottsflow.primaldual.LinearOperator;
import org.pottsflow.primaldual.Options;
import org.pottsflow.primaldual.PrimalDual;
import org.pottsflow.primaldual.Solution;
import org.pottsflow.primaldual.SpectralRadius;
import org.pottsflow.primaldual.Steps;

/** An instance of section 6.1: n/20 entries uniform in [−10, 10], and n/4 Gaussian measurements. */
final class SparseSignal {
  static final int LEAST_LENGTH = 20;

  private final double[] signal;
  private final LinearOperator a;
  private final double[] b;
  private final double rho;

  SparseSignal(int n) {
    // Random's sequence is the same on every JDK.
    Random random = new Random(n);
    signal = new double[n];
    for (int placed = 0; placed < n / 20; ) {
      int index = random.nextInt(n);
      if (signal[index] == 0) {
        signal[index] = 20 * random.nextDouble() - 10;
        placed++;
      }
    }
    double[][] rows = new double[n / 4][n];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    a = LinearOperator.of(rows);
    b = measure(signal);
    rho = SpectralRadius.upperBound(a);
  }

  static long bytesNeeded(int n) {
    return (long) Double.BYTES * n * (n / 4 + 20);
  }

  static double l1Norm(double[] x) {
    return Arrays.stream(x).map(Math::abs).sum();
  }

  int length() {
    return signal.length;
  }

  double rho() {
    return rho;
  }

  /** Scheme (6.2) under rule (1.6), with the paper's start and stopping rule. */
  Solution solve(double alpha) {
    Steps steps = Steps.generalized(alpha, rho, BasisPursuit.PAPER_RATIO);
    return PrimalDual.solve(BasisPursuit.problem(a, b), steps, Options.DEFAULT);
  }

  /** ‖Ax − b‖. */
  double residual(double[] x) {
    return distance(measure(x), b);
  }

  /** ‖x − x*‖. */
  double error(double[] x) {
    return distance(x, signal);
  }

  private double[] measure(double[] x) {
    double[] product = new double[a.rows()];
    a.apply(x, product);
    return product;
  }

  private static double distance(double[] u, double[] v) {
    return Math.sqrt(IntStream.range(0, u.length).mapToDouble(i -> Math.pow(u[i] - v[i], 2)).sum());
  }
}
