package org.pottsflow.potts;

import static org.pottsflow.potts.Vectors.LANES;
import static org.pottsflow.potts.Vectors.all;
import static org.pottsflow.potts.Vectors.load;

import jdk.incubator.vector.FloatVector;

/**
 * The kernel on the Vector API; {@link ScalarKernel} is the same arithmetic, and easier to read.
 *
 * <p>Each loop has a method of its own, because the compiler keeps vectors in registers only while
 * it inlines every operation, and it gives up in a long method. Minima are a comparison and a
 * blend, because {@code min} spends several instructions on NaN and −0.
 */
final class VectorKernel implements Kernel {
  VectorKernel() {
    if (LANES < 4 || LANES > Layout.LANES) {
      throw new UnsupportedOperationException("no use for vectors of " + LANES + " floats");
    }
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public double advance(Span span, Steps steps, int carryYAt, int carryZAt) {
    Layout layout = span.layout;
    advanceSourceFlow(span, steps.source());
    all(0).intoArray(span.scratch, span.fourth);
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      // The column to the left does not move in this sweep, so it is its own extrapolation.
      span.scratch[span.third + span.from - 1] =
          span.row[span.rowAt + layout.flowX(label) + span.from - 1];
      if (layout.volume) {
        advanceFlowsInVolume(span, steps.spatial(), label, carryYAt + plane, carryZAt + plane);
      } else {
        advanceFlows(span, steps.spatial(), label, carryYAt + plane);
      }
      advanceLabelling(span, steps, label);
    }
    // Not reduceLanes: its order, and so its rounding, changes when the method gets compiled.
    double change = 0;
    for (int lane = 0; lane < LANES; lane++) {
      change += span.scratch[span.fourth + lane];
    }
    return change;
  }

  /** Updates p_s, and leaves 2p_s^(k+1) − p_s^k in the first plane. */
  private static void advanceSourceFlow(Span span, float step) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int bar = span.first;
    int to = span.to;
    int u0 = span.rowAt + layout.labelling(0);
    int u1 = span.rowAt + layout.labelling(1);
    for (int x = span.from; x < to; x += LANES) {
      all(1).sub(load(row, u0 + x)).sub(load(row, u1 + x)).intoArray(scratch, bar + x);
    }
    for (int label = 2; label < layout.labels; label++) {
      int u = span.rowAt + layout.labelling(label);
      for (int x = span.from; x < to; x += LANES) {
        load(scratch, bar + x).sub(load(row, u + x)).intoArray(scratch, bar + x);
      }
    }
    int ps = span.rowAt + layout.sourceFlow();
    for (int x = span.from; x < to; x += LANES) {
      FloatVector rise = load(scratch, bar + x).mul(all(step));
      FloatVector raised = load(row, ps + x).add(rise);
      raised.intoArray(row, ps + x);
      raised.add(rise).intoArray(scratch, bar + x);
    }
  }

  /**
   * Updates q; leaves its extrapolation along x in the third plane, the rest of Div in the second.
   */
  private static void advanceFlows(Span span, float step, int label, int carryY) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] below = span.neighbour;
    float[] scratch = span.scratch;
    int u = span.rowAt + layout.labelling(label);
    int uBelow = span.neighbourAt + layout.labelling(label);
    int mu = span.rowAt + layout.boundaryWeight();
    int qx = span.rowAt + layout.flowX(label);
    int qy = span.rowAt + layout.flowY(label);
    int weight = span.columnWeight;
    int across = span.second;
    int barX = span.third;
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector here = load(row, u + x);
      FloatVector oldX = load(row, qx + x);
      FloatVector oldY = load(row, qy + x);
      FloatVector stepX = load(scratch, weight + x).mul(all(step));
      FloatVector newX = oldX.sub(load(row, u + x + 1).sub(here).mul(stepX));
      FloatVector newY = oldY.sub(load(below, uBelow + x).sub(here).mul(all(step)));
      FloatVector length = newX.mul(newX).add(newY.mul(newY)).sqrt();
      FloatVector limit = load(row, mu + x);
      FloatVector shrink = all(1).blend(limit.div(length), limit.lt(length));
      newX = newX.mul(shrink);
      newY = newY.mul(shrink);
      FloatVector barY = newY.add(newY).sub(oldY);
      FloatVector alongY = barY.sub(load(scratch, carryY + x));
      newX.intoArray(row, qx + x);
      newY.intoArray(row, qy + x);
      newX.add(newX).sub(oldX).intoArray(scratch, barX + x);
      barY.intoArray(scratch, carryY + x);
      alongY.intoArray(scratch, across + x);
    }
  }

  private static void advanceFlowsInVolume(
      Span span, float step, int label, int carryY, int carryZ) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] below = span.neighbour;
    float[] scratch = span.scratch;
    int u = span.rowAt + layout.labelling(label);
    int uBelow = span.neighbourAt + layout.labelling(label);
    int uBehind = span.sliceNeighbourAt + layout.labelling(label);
    int mu = span.rowAt + layout.boundaryWeight();
    int qx = span.rowAt + layout.flowX(label);
    int qy = span.rowAt + layout.flowY(label);
    int qz = span.rowAt + layout.flowZ(label);
    int weight = span.columnWeight;
    int across = span.second;
    int barX = span.third;
    float weightY = layout.weightY;
    float weightZ = layout.weightZ;
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector here = load(row, u + x);
      FloatVector oldX = load(row, qx + x);
      FloatVector oldY = load(row, qy + x);
      FloatVector oldZ = load(row, qz + x);
      FloatVector stepX = load(scratch, weight + x).mul(all(step));
      FloatVector newX = oldX.sub(load(row, u + x + 1).sub(here).mul(stepX));
      FloatVector newY = oldY.sub(load(below, uBelow + x).sub(here).mul(all(step * weightY)));
      FloatVector newZ = oldZ.sub(load(row, uBehind + x).sub(here).mul(all(step * weightZ)));
      FloatVector length = newX.mul(newX).add(newY.mul(newY)).add(newZ.mul(newZ)).sqrt();
      FloatVector limit = load(row, mu + x);
      FloatVector shrink = all(1).blend(limit.div(length), limit.lt(length));
      newX = newX.mul(shrink);
      newY = newY.mul(shrink);
      newZ = newZ.mul(shrink);
      FloatVector barY = newY.add(newY).sub(oldY);
      FloatVector barZ = newZ.add(newZ).sub(oldZ);
      FloatVector alongY = barY.sub(load(scratch, carryY + x)).mul(all(weightY));
      FloatVector alongZ = barZ.sub(load(scratch, carryZ + x)).mul(all(weightZ));
      newX.intoArray(row, qx + x);
      newY.intoArray(row, qy + x);
      newZ.intoArray(row, qz + x);
      newX.add(newX).sub(oldX).intoArray(scratch, barX + x);
      barY.intoArray(scratch, carryY + x);
      barZ.intoArray(scratch, carryZ + x);
      alongY.add(alongZ).intoArray(scratch, across + x);
    }
  }

  /** Updates p and u, and adds the squared changes of u to the fourth plane's first vector. */
  private static void advanceLabelling(Span span, Steps steps, int label) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int u = span.rowAt + layout.labelling(label);
    int p = span.rowAt + layout.sinkFlow(label);
    int rho = span.rowAt + layout.cost(label);
    int barSource = span.first;
    int across = span.second;
    int barX = span.third;
    float sinkStep = steps.sink();
    float multiplierStep = steps.multiplier();
    float weightX = layout.weightX;
    FloatVector change = load(scratch, span.fourth);
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector here = load(row, u + x);
      FloatVector oldP = load(row, p + x);
      FloatVector cost = load(row, rho + x);
      FloatVector raised = oldP.add(here.mul(all(sinkStep)));
      FloatVector newP = raised.blend(cost, cost.lt(raised));
      FloatVector terminal = newP.add(newP).sub(oldP).sub(load(scratch, barSource + x));
      FloatVector alongX = load(scratch, barX + x).sub(load(scratch, barX + x - 1));
      FloatVector excess = alongX.mul(all(weightX)).add(load(scratch, across + x).add(terminal));
      FloatVector next = here.sub(excess.mul(all(multiplierStep)).add(all(FLUSH)).sub(all(FLUSH)));
      newP.intoArray(row, p + x);
      next.intoArray(row, u + x);
      FloatVector moved = next.sub(here);
      change = change.add(moved.mul(moved));
    }
    change.intoArray(scratch, span.fourth);
  }

  @Override
  public void makeFeasible(Span span, int feasibleAt) {
    VectorGap.makeFeasible(span, feasibleAt);
  }

  @Override
  public void measure(Span span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    VectorGap.measure(span, hereAt, belowAt, behindAt, energyAt, gapAt);
  }
}
