package org.pottsflow.primaldual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An optimal solution of the assignment problem (7.2): one column for each row of a square matrix
 * c, with the largest sum. Negate c to minimize.
 *
 * <p>Scheme (1.5) solves the relaxation (7.3), and its multipliers lead to a permutation that is
 * optimal whatever the ties, the scale of c and the stop reason.
 *
 * @param columns the column of each row, from 0
 * @param value Φ, the sum of c over the permutation
 * @param relaxedValue Φ(x^k), at the last iterate
 * @param iterations of scheme (1.5), under both rules if it fell back
 * @param fellBack whether rule (7.6) did not converge and was replaced by (1.7)
 */
public record Assignment(
    List<Integer> columns,
    double value,
    double relaxedValue,
    int iterations,
    StopReason stopReason,
    boolean fellBack) {
  /** The stopping rule of section 7.2: no entry of x or y moves by 1e-10. */
  public static final Options PAPER_OPTIONS =
      Options.DEFAULT.withTolerance(1e-10, Options.Norm.MAXIMUM);

  public Assignment {
    columns = List.copyOf(columns);
  }

  /**
   * Solves by the heuristic rule (7.6), and by (1.7) where that fails.
   *
   * @throws IllegalArgumentException if c is empty or not square, or an entry is not finite
   */
  public static Assignment maximize(double[][] c) {
    // Near ties can slow the scheme greatly, and the permutation is optimal even if it stops early.
    return maximize(c, StepRule.HEURISTIC, PAPER_OPTIONS.withMaxIterations(2000 + 5 * c.length));
  }

  /** Solves by one rule, with the start and the ratio s/r of section 7.2. */
  public static Assignment maximize(double[][] c, StepRule rule, Options options) {
    BenefitMatrix benefits = new BenefitMatrix(c);
    int n = benefits.order();
    RowAndColumnSums a = new RowAndColumnSums(n);
    SaddlePointProblem problem =
        SaddlePointProblem.equalityConstrained(
            ProximalMap.box(0, 1).plusLinear(benefits.objective()), a, filled(2 * n, 1));
    Point start = new Point(filled(n * n, 1.0 / n), new double[2 * n]);

    double ratio = 0.04 * n * n; // s = 0.4 n over r = 10 / n
    Steps optimal = Steps.optimal(a.spectralRadius(), ratio);
    Steps heuristic = Steps.heuristic(RowAndColumnSums.AVERAGE_EIGENVALUE, ratio);
    HeuristicFallback fallback = new HeuristicFallback(100 + n);
    Solution solution =
        switch (rule) {
          case CLASSIC ->
              PrimalDual.solve(problem, Steps.classic(a.spectralRadius(), ratio), start, options);
          case OPTIMAL -> PrimalDual.solve(problem, optimal, start, options);
          case HEURISTIC -> fallback.solve(problem, heuristic, optimal, start, options);
        };

    int[] columns = benefits.permutation(solution.point().y());
    return new Assignment(
        Arrays.stream(columns).boxed().toList(),
        IntStream.range(0, n).mapToDouble(row -> c[row][columns[row]]).sum(),
        benefits.value(solution.point().x()),
        solution.iterations(),
        solution.stopReason(),
        fallback.fellBack());
  }

  private static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }
}
