package org.pottsflow.primaldual;

/**
 * Problem (1.1): min over x ∈ X, max over y ∈ Y of f(x) − yᵀAx − g(y).
 *
 * @param f the function f with its set X
 * @param g the function g with its set Y
 */
public record SaddlePointProblem(ProximalMap f, LinearOperator a, ProximalMap g) {
  /** Problem (3.1): min { f(x) | Ax = b, x ∈ X }, where g(y) = −bᵀy and y is the multiplier. */
  public static SaddlePointProblem equalityConstrained(
      ProximalMap f, LinearOperator a, double[] b) {
    Vectors.requireFinite("b", b, a.rows());
    return new SaddlePointProblem(f, a, ProximalMap.zero().plusLinear(Vectors.scaled(-1, b)));
  }
}
