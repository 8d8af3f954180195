package org.pottsflow.primaldual;

/**
 * The parameters of scheme (1.5). The steps in x and y are 1/r and 1/s.
 *
 * <p>A rule fixes the product r·s. Its {@code ratio} is s/r, which is free: the square of the size
 * of x over that of y is a good first choice. The constructor takes any positive r and s, whether
 * or not they converge.
 *
 * @param alpha the extrapolation α in [0, 1]
 */
public record Steps(double alpha, double r, double s) {
  // The conditions are strict: at equality the iterates can cycle without converging.
  private static final double MARGIN = 1.01;

  public Steps {
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new IllegalArgumentException("alpha must be in [0, 1], but was " + alpha);
    }
    requirePositive("r", r);
    requirePositive("s", s);
  }

  /** Rule (1.4), Chambolle and Pock's: α = 1, and r·s is 1% above ρ(AᵀA). */
  public static Steps classic(double rho, double ratio) {
    return generalized(1, rho, ratio);
  }

  /** Rule (1.6): r·s is 1% above (1 − α + α²) ρ(AᵀA). */
  public static Steps generalized(double alpha, double rho, double ratio) {
    requirePositive("rho", rho);
    return split(alpha, MARGIN * (1 - alpha + alpha * alpha) * rho, ratio);
  }

  /** Rule (1.7), the longest steps that always converge: α = ½, and r·s is 1% above ¾ ρ(AᵀA). */
  public static Steps optimal(double rho, double ratio) {
    return generalized(0.5, rho, ratio);
  }

  /** Rule (7.6), which need not converge: r·s is twice the average eigenvalue of AᵀA. */
  public static Steps heuristic(double averageEigenvalue, double ratio) {
    requirePositive("the average eigenvalue", averageEigenvalue);
    return split(1, 2 * averageEigenvalue, ratio);
  }

  private static Steps split(double alpha, double product, double ratio) {
    requirePositive("the ratio s/r", ratio);
    double mean = Math.sqrt(product);
    return new Steps(alpha, mean / Math.sqrt(ratio), mean * Math.sqrt(ratio));
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, but was " + value);
    }
  }
}
