package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/** Scheme (6.5) as the paper writes it, in double precision, with one pass for each formula. */
final class NaiveScheme {
  final double[][] u;
  final double[][][] q;

  private final Grid grid;
  private final float[][] rho;
  private final float[] mu;
  private final double r;
  private final double s;
  private final double[][] p;
  private final double[] ps;

  NaiveScheme(ArrayProblem problem, double alpha, double s) {
    grid = problem.grid();
    rho = problem.costs();
    mu = problem.boundaryWeight();
    int m = rho.length;
    int n = grid.size();
    double bound = 1 + m;
    for (int axis = 0; axis < (grid.isVolume() ? 3 : 2); axis++) {
      bound += 4 / Math.pow(spacing(grid, axis), 2);
    }
    this.s = s;
    r = (1 - alpha + alpha * alpha) * bound / s;
    u = new double[m][n];
    q = new double[m][3][n];
    p = new double[m][n];
    ps = new double[n];
    for (int x = 0; x < n; x++) {
      int cheapest = 0;
      for (int i = 1; i < m; i++) {
        cheapest = rho[i][x] < rho[cheapest][x] ? i : cheapest;
      }
      u[cheapest][x] = 1;
      ps[x] = rho[cheapest][x];
      for (int i = 0; i < m; i++) {
        p[i][x] = ps[x];
      }
    }
  }

  /** Runs one iteration and returns its ADE. */
  double iterate() {
    int n = grid.size();
    double[] oldPs = ps.clone();
    for (int x = 0; x < n; x++) {
      ps[x] += (1 - sumAt(u, x)) / r;
    }
    double change = 0;
    for (int i = 0; i < u.length; i++) {
      double[][] gradient = gradient(grid, u[i]);
      double[][] barQ = new double[3][n];
      for (int x = 0; x < n; x++) {
        double[] moved = new double[3];
        for (int axis = 0; axis < 3; axis++) {
          moved[axis] = q[i][axis][x] - gradient[axis][x] / r;
        }
        double length = Math.sqrt(Arrays.stream(moved).map(v -> v * v).sum());
        for (int axis = 0; axis < 3; axis++) {
          double projected = length <= mu[x] ? moved[axis] : moved[axis] * mu[x] / length;
          barQ[axis][x] = 2 * projected - q[i][axis][x];
          q[i][axis][x] = projected;
        }
      }
      double[] divergence = divergence(grid, barQ);
      for (int x = 0; x < n; x++) {
        double newP = Math.min(p[i][x] + u[i][x] / r, rho[i][x]);
        double step = (divergence[x] - (2 * ps[x] - oldPs[x]) + (2 * newP - p[i][x])) / s;
        p[i][x] = newP;
        u[i][x] -= step;
        change += step * step;
      }
    }
    return Math.sqrt(change) / (u.length * n);
  }

  /** Forward differences, zero across the far side. */
  static double[][] gradient(Grid grid, double[] field) {
    double[][] gradient = new double[3][field.length];
    for (int axis = 0; axis < 3; axis++) {
      for (int x = 0; x < field.length; x++) {
        if (position(grid, axis, x) < length(grid, axis) - 1) {
          gradient[axis][x] = (field[x + stride(grid, axis)] - field[x]) / spacing(grid, axis);
        }
      }
    }
    return gradient;
  }

  /** Backward differences of a flow that does not cross the border. */
  static double[] divergence(Grid grid, double[][] flow) {
    double[] divergence = new double[grid.size()];
    for (int axis = 0; axis < 3; axis++) {
      for (int x = 0; x < divergence.length; x++) {
        int position = position(grid, axis, x);
        double out = position < length(grid, axis) - 1 ? flow[axis][x] : 0;
        double in = position > 0 ? flow[axis][x - stride(grid, axis)] : 0;
        divergence[x] += (out - in) / spacing(grid, axis);
      }
    }
    return divergence;
  }

  /** E(u), for a feasible u. */
  static double energy(ArrayProblem problem, double[][] u) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      double[][] g = gradient(problem.grid(), u[i]);
      for (int x = 0; x < u[i].length; x++) {
        double length = Math.sqrt(g[0][x] * g[0][x] + g[1][x] * g[1][x] + g[2][x] * g[2][x]);
        sum += u[i][x] == 0 ? 0 : u[i][x] * problem.costs()[i][x];
        sum += problem.boundaryWeight()[x] * length;
      }
    }
    return sum;
  }

  /** E of labels that are counted from 1. */
  static double energy(ArrayProblem problem, byte[] slots) {
    double[][] u = new double[problem.labelCount()][slots.length];
    for (int x = 0; x < slots.length; x++) {
      u[slots[x] - 1][x] = 1;
    }
    return energy(problem, u);
  }

  /** D(q) = Σ_x min_i (ρ_i + Div q_i). */
  static double lowerBound(ArrayProblem problem, double[][][] q) {
    double[] least = new double[problem.grid().size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < q.length; i++) {
      double[] divergence = divergence(problem.grid(), q[i]);
      for (int x = 0; x < least.length; x++) {
        least[x] = Math.min(least[x], problem.costs()[i][x] + divergence[x]);
      }
    }
    return Arrays.stream(least).sum();
  }

  private static double sumAt(double[][] fields, int x) {
    return Arrays.stream(fields).mapToDouble(field -> field[x]).sum();
  }

  private static int length(Grid grid, int axis) {
    return axis == 0 ? grid.width() : axis == 1 ? grid.height() : grid.depth();
  }

  private static int stride(Grid grid, int axis) {
    return axis == 0 ? 1 : axis == 1 ? grid.width() : grid.sliceSize();
  }

  private static int position(Grid grid, int axis, int index) {
    return index / stride(grid, axis) % length(grid, axis);
  }

  private static double spacing(Grid grid, int axis) {
    Spacing h = grid.spacing();
    double own = axis == 0 ? h.x() : axis == 1 ? h.y() : h.z();
    return grid.isVolume() ? own / Math.min(h.x(), Math.min(h.y(), h.z())) : 1;
  }
}
