package org.pottsflow.potts;

import org.pottsflow.image.Grid;

/**
 * The data of E(u) = Σ_x Σ_i u_i ρ_i + μ |∇u_i|, read a row at a time so that a large image never
 * needs a second copy of its costs beside the solver's.
 */
public interface PottsProblem {
  Grid grid();

  /** The number of labels m, from 2 to 64. */
  int labelCount();

  /**
   * Writes one row's ρ_i(x) to {@code costs[i][x]} and its μ(x) to {@code boundaryWeight[x]}.
   *
   * <p>μ is finite and not negative. A cost is finite, or +∞ to forbid that label there; every
   * pixel allows at least one label. Several threads call this at once, each with its own arrays,
   * which may be longer than the row. The same row always gives the same values.
   */
  void readRow(int y, int z, float[][] costs, float[] boundaryWeight);
}
