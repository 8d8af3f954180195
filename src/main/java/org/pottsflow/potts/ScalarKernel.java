package org.pottsflow.potts;

/**
 * The kernel in plain Java, for a runtime without the Vector API.
 *
 * <p>In the equations, ⁺ marks the new value, and {@link StepSizes} holds 1/r and 1/s. A variable
 * named "bar…" is a flow's extrapolation, 2·new − old.
 */
final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public double advance(RowSpan span, StepSizes steps, int carryYAt, int carryZAt) {
    RowLayout layout = span.layout;
    if (layout.pair) {
      ScalarPair.advanceSourceFlow(span, steps.source());
    } else {
      advanceSourceFlow(span, steps.source());
    }
    span.clearChange();
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      advanceLabel(span, steps, label, carryYAt + plane, carryZAt + plane);
    }
    return span.change();
  }

  /** Updates p_s, and leaves 2p_s^(k+1) − p_s^k in the first plane. */
  private static void advanceSourceFlow(RowSpan span, float step) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    int ps = span.rowAt + layout.sourceFlow();
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        // (6.5): p_s⁺ = p_s + (1 − Σ_i u_i) / r
        float missing = 1;
        for (int label = 0; label < layout.labels; label++) {
          missing -= row[span.rowAt + layout.labelling(label) + x];
        }
        float rise = missing * step;
        row[ps + x] += rise;
        span.scratch[span.first + x] = row[ps + x] + rise;
      }
    }
  }

  private static void advanceLabel(
      RowSpan span, StepSizes steps, int label, int carryY, int carryZ) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int u = span.rowAt + layout.labelling(label);
    int uBelow = span.neighbourAt + layout.labelling(label);
    int uBehind = span.sliceNeighbourAt + layout.labelling(label);
    int p = span.rowAt + layout.sinkFlow(label);
    int rho = span.rowAt + layout.cost(label);
    int mu = span.rowAt + layout.boundaryWeight();
    int qx = span.rowAt + layout.flowX(label);
    int qy = span.rowAt + layout.flowY(label);
    int qz = span.rowAt + layout.flowZ(label);
    float stepY = steps.spatial() * layout.weightY;
    float stepZ = steps.spatial() * layout.weightZ;
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      float barLeft = row[qx + span.runs[k] - 1];
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        float here = row[u + x];

        // (6.5): q_i⁺ = the projection of q_i − ∇u_i / r onto |q| ≤ μ
        float stepX = scratch[span.columnWeight + x] * steps.spatial();
        float newX = row[qx + x] - (row[u + x + 1] - here) * stepX;
        float newY = row[qy + x] - (span.neighbour[uBelow + x] - here) * stepY;
        float newZ = layout.volume ? row[qz + x] - (row[uBehind + x] - here) * stepZ : 0;
        float length = (float) Math.sqrt(newX * newX + newY * newY + newZ * newZ);
        float shrink = length > row[mu + x] ? row[mu + x] / length : 1;
        float barX = replace(row, qx + x, newX * shrink);
        float barY = replace(row, qy + x, newY * shrink);

        // The y and z terms of Div(2q_i⁺ − q_i), for the update of u_i.
        float across = (barY - scratch[carryY + x]) * layout.weightY;
        scratch[carryY + x] = barY;
        if (layout.volume) {
          float barZ = replace(row, qz + x, newZ * shrink);
          across += (barZ - scratch[carryZ + x]) * layout.weightZ;
          scratch[carryZ + x] = barZ;
        }

        // (6.5): p_i⁺ = min(p_i + u_i / r, ρ_i)
        float raised = row[p + x] + here * steps.sink();
        float cost = ScalarPair.cost(row[rho + x]);
        float barP = replace(row, p + x, raised > cost ? cost : raised);

        // (6.5): u_i⁺ = u_i − (Div(2q_i⁺ − q_i) − (2p_s⁺ − p_s) + (2p_i⁺ − p_i)) / s
        float excess =
            (barX - barLeft) * layout.weightX + (across + (barP - scratch[span.first + x]));
        barLeft = barX;
        row[u + x] = here - ((excess * steps.multiplier() + FLUSH) - FLUSH);
        float moved = row[u + x] - here;
        scratch[span.changeAt(x)] += moved * moved;
      }
    }
  }

  /** Stores a flow's new value, and returns its extrapolation 2·new − old. */
  static float replace(float[] row, int index, float value) {
    float extrapolated = value + value - row[index];
    row[index] = value;
    return extrapolated;
  }

  /** A label's part of û, before the parts are scaled to sum to 1. */
  static float part(float u, float sinkFlow, float cost) {
    float weight = cost == Float.POSITIVE_INFINITY ? 0 : sinkFlow < cost ? SLACK_WEIGHT : 1;
    return (u > 0 ? u : TRACE) * weight;
  }

  @Override
  public void makeFeasible(RowSpan span, int feasibleAt) {
    RowLayout layout = span.layout;
    if (layout.pair) {
      ScalarPair.makeFeasible(span, feasibleAt);
      return;
    }
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        float sum = 0;
        for (int label = 0; label < layout.labels; label++) {
          float u = span.row[span.rowAt + layout.labelling(label) + x];
          float p = span.row[span.rowAt + layout.sinkFlow(label) + x];
          float rho = span.row[span.rowAt + layout.cost(label) + x];
          float part = part(u, p, rho);
          span.scratch[feasibleAt + label * layout.stride + x] = part;
          sum += part;
        }
        for (int label = 0; label < layout.labels; label++) {
          int index = feasibleAt + label * layout.stride + x;
          span.scratch[index] = (span.scratch[index] / sum + ROUND) - ROUND;
        }
      }
    }
  }

  @Override
  public void measure(
      RowSpan span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int least = span.first;
    if (layout.pair) {
      ScalarPair.measureSecond(span, hereAt, energyAt, gapAt);
    } else {
      span.fill(least, Float.POSITIVE_INFINITY);
    }
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      int qx = span.rowAt + layout.flowX(label);
      int qy = layout.flowY(label);
      int qz = layout.flowZ(label);
      for (int k = span.firstRun; k < span.endRun; k += 2) {
        for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
          float u = scratch[hereAt + plane + x];
          float dx = (scratch[hereAt + plane + x + 1] - u) * scratch[span.columnWeight + x];
          float dy = (scratch[belowAt + plane + x] - u) * layout.weightY;
          float flowY = row[span.rowAt + qy + x];
          float above = span.neighbour[span.neighbourAt + qy + x] * span.aboveWeight;
          float divergence =
              (row[qx + x] - row[qx + x - 1]) * layout.weightX + (flowY - above) * layout.weightY;
          float squared = dx * dx + dy * dy;
          float along = row[qx + x] * dx + flowY * dy;
          if (layout.volume) {
            float dz = (scratch[behindAt + plane + x] - u) * layout.weightZ;
            float flowZ = row[span.rowAt + qz + x];
            divergence +=
                (flowZ - row[span.sliceNeighbourAt + qz + x] * span.frontWeight) * layout.weightZ;
            squared += dz * dz;
            along += flowZ * dz;
          }
          float rho = ScalarPair.cost(row[span.rowAt + layout.cost(label) + x]);
          float mu = row[span.rowAt + layout.boundaryWeight() + x];
          float energy = (u > 0 ? rho : 0) * u + mu * (float) Math.sqrt(squared);
          scratch[energyAt + x] += energy;
          scratch[gapAt + x] += energy + (along + u * divergence);
          float bound = rho + divergence;
          scratch[least + x] = bound < scratch[least + x] ? bound : scratch[least + x];
        }
      }
    }
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        scratch[gapAt + x] -= scratch[least + x];
      }
    }
  }
}
