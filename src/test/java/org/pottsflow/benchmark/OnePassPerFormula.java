package org.pottsflow.benchmark;

import org.pottsflow.potts.ArrayProblem;

/**
 * The yardstick: (6.5) on a flat image as one would first write it, on one thread, with a loop over
 * preallocated float arrays for each formula.
 */
final class OnePassPerFormula {
  private final int width;
  private final int size;
  private final float[][] rho;
  private final float[] mu;
  private final float step;
  private final float s;
  private final float[][] u;
  private final float[][] p;
  private final float[][] qx;
  private final float[][] qy;
  private final float[] ps;
  private final float[] barPs;
  private final float[] barP;
  private final float[] barX;
  private final float[] barY;
  private final float[] work;

  OnePassPerFormula(ArrayProblem problem, double alpha, double s) {
    int labels = problem.labelCount();
    width = problem.grid().width();
    size = problem.grid().size();
    rho = problem.costs();
    mu = problem.boundaryWeight();
    step = (float) (s / ((1 - alpha + alpha * alpha) * (9 + labels)));
    this.s = (float) s;
    u = new float[labels][size];
    p = new float[labels][size];
    qx = new float[labels][size];
    qy = new float[labels][size];
    ps = new float[size];
    barPs = new float[size];
    barP = new float[size];
    barX = new float[size];
    barY = new float[size];
    work = new float[size];
    for (int x = 0; x < size; x++) {
      int cheapest = 0;
      for (int i = 1; i < labels; i++) {
        cheapest = rho[i][x] < rho[cheapest][x] ? i : cheapest;
      }
      u[cheapest][x] = 1;
      ps[x] = rho[cheapest][x];
      for (float[] flow : p) {
        flow[x] = ps[x];
      }
    }
  }

  /** Runs one iteration and returns its ADE. */
  double iterate() {
    sourceFlow();
    double change = 0;
    for (int i = 0; i < u.length; i++) {
      gradient(u[i]);
      spatialFlow(qx[i], qy[i]);
      sinkFlow(p[i], u[i], rho[i]);
      divergence();
      change += multiplier(u[i]);
    }
    return Math.sqrt(change) / ((double) u.length * size);
  }

  private void sourceFlow() {
    for (int x = 0; x < size; x++) {
      float missing = 1;
      for (float[] share : u) {
        missing -= share[x];
      }
      ps[x] += step * missing;
      barPs[x] = ps[x] + step * missing;
    }
  }

  private void gradient(float[] field) {
    for (int row = 0; row < size; row += width) {
      for (int x = row; x < row + width; x++) {
        barX[x] = x + 1 < row + width ? field[x + 1] - field[x] : 0;
        barY[x] = x + width < size ? field[x + width] - field[x] : 0;
      }
    }
  }

  private void spatialFlow(float[] flowX, float[] flowY) {
    for (int x = 0; x < size; x++) {
      float a = flowX[x] - step * barX[x];
      float b = flowY[x] - step * barY[x];
      // Comparisons, as Math.min and Math.max spend several instructions on NaN and −0.
      float length = (float) Math.sqrt(a * a + b * b);
      float shrink = length > mu[x] ? mu[x] / length : 1;
      barX[x] = 2 * a * shrink - flowX[x];
      barY[x] = 2 * b * shrink - flowY[x];
      flowX[x] = a * shrink;
      flowY[x] = b * shrink;
    }
  }

  private void sinkFlow(float[] flow, float[] share, float[] cost) {
    for (int x = 0; x < size; x++) {
      float raised = flow[x] + step * share[x];
      float next = raised > cost[x] ? cost[x] : raised;
      barP[x] = 2 * next - flow[x];
      flow[x] = next;
    }
  }

  private void divergence() {
    for (int row = 0; row < size; row += width) {
      for (int x = row; x < row + width; x++) {
        work[x] = barX[x] - (x > row ? barX[x - 1] : 0) + barY[x] - (row > 0 ? barY[x - width] : 0);
      }
    }
  }

  private double multiplier(float[] share) {
    double change = 0;
    for (int x = 0; x < size; x++) {
      float moved = (work[x] - barPs[x] + barP[x]) / s;
      share[x] -= moved;
      change += moved * moved;
    }
    return change;
  }
}
