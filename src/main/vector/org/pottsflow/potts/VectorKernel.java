package org.pottsflow.potts;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API; {@link ScalarKernel} is the same arithmetic, and easier to read.
 *
 * <p>The compiler keeps vectors in registers only while it inlines every call that takes or returns
 * one. So each loop has a short method of its own, and no helper passes vectors. Minima are a
 * comparison and a blend, because {@code min} spends several instructions on NaN and −0.
 */
final class VectorKernel implements Kernel {
  static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  static final int LANES = F.length();

  VectorKernel() {
    if (LANES < 4 || LANES > RowLayout.LANES) {
      throw new UnsupportedOperationException("no use for vectors of " + LANES + " floats");
    }
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public double advance(RowSpan span, StepSizes steps, int carryYAt, int carryZAt) {
    RowLayout layout = span.layout;
    if (!layout.pair) {
      advanceSourceFlow(span, steps.source());
    }
    span.clearChange();
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      // The column before a run does not change in this sweep, so its extrapolation is its value.
      for (int k = span.firstRun; k < span.endRun; k += 2) {
        int x = span.runs[k] - 1;
        span.scratch[span.third + x] = span.row[span.rowAt + layout.flowX(label) + x];
      }
      if (layout.volume) {
        advanceFlowsInVolume(span, steps.spatial(), label, carryYAt + plane, carryZAt + plane);
      } else {
        advanceFlows(span, steps.spatial(), label, carryYAt + plane);
      }
      if (layout.pair) {
        advancePair(span, steps);
      } else {
        advanceLabelling(span, steps, label);
      }
    }
    return span.change();
  }

  /** Updates p_s, and leaves 2p_s^(k+1) − p_s^k in the first plane. */
  private static void advanceSourceFlow(RowSpan span, float step) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int bar = span.first;
    int to = span.to;
    int u0 = span.rowAt + layout.labelling(0);
    int u1 = span.rowAt + layout.labelling(1);
    for (int i = span.from; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      broadcast(F, 1)
          .sub(fromArray(F, row, u0 + x))
          .sub(fromArray(F, row, u1 + x))
          .intoArray(scratch, bar + x);
    }
    for (int label = 2; label < layout.labels; label++) {
      int u = span.rowAt + layout.labelling(label);
      for (int i = span.from; i < to; i += LANES) {
        int x = RowSpan.column(lefts, i);
        fromArray(F, scratch, bar + x).sub(fromArray(F, row, u + x)).intoArray(scratch, bar + x);
      }
    }
    int ps = span.rowAt + layout.sourceFlow();
    for (int i = span.from; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector rise = fromArray(F, scratch, bar + x).mul(step);
      FloatVector raised = fromArray(F, row, ps + x).add(rise);
      raised.intoArray(row, ps + x);
      raised.add(rise).intoArray(scratch, bar + x);
    }
  }

  /**
   * Updates q; leaves its extrapolation along x in the third plane, the rest of Div in the second.
   */
  private static void advanceFlows(RowSpan span, float step, int label, int carryY) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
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
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector here = fromArray(F, row, u + x);
      FloatVector oldX = fromArray(F, row, qx + x);
      FloatVector oldY = fromArray(F, row, qy + x);
      FloatVector stepX = fromArray(F, scratch, weight + x).mul(step);
      FloatVector newX = oldX.sub(fromArray(F, row, u + x + 1).sub(here).mul(stepX));
      FloatVector newY = oldY.sub(fromArray(F, below, uBelow + x).sub(here).mul(step));
      FloatVector length = newX.mul(newX).add(newY.mul(newY)).sqrt();
      FloatVector limit = fromArray(F, row, mu + x);
      FloatVector shrink = broadcast(F, 1).blend(limit.div(length), limit.lt(length));
      newX = newX.mul(shrink);
      newY = newY.mul(shrink);
      FloatVector barY = newY.add(newY).sub(oldY);
      FloatVector alongY = barY.sub(fromArray(F, scratch, carryY + x));
      newX.intoArray(row, qx + x);
      newY.intoArray(row, qy + x);
      newX.add(newX).sub(oldX).intoArray(scratch, barX + x);
      barY.intoArray(scratch, carryY + x);
      alongY.intoArray(scratch, across + x);
    }
  }

  private static void advanceFlowsInVolume(
      RowSpan span, float step, int label, int carryY, int carryZ) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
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
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector here = fromArray(F, row, u + x);
      FloatVector oldX = fromArray(F, row, qx + x);
      FloatVector oldY = fromArray(F, row, qy + x);
      FloatVector oldZ = fromArray(F, row, qz + x);
      FloatVector stepX = fromArray(F, scratch, weight + x).mul(step);
      FloatVector newX = oldX.sub(fromArray(F, row, u + x + 1).sub(here).mul(stepX));
      FloatVector newY = oldY.sub(fromArray(F, below, uBelow + x).sub(here).mul(step * weightY));
      FloatVector newZ = oldZ.sub(fromArray(F, row, uBehind + x).sub(here).mul(step * weightZ));
      FloatVector length = newX.mul(newX).add(newY.mul(newY)).add(newZ.mul(newZ)).sqrt();
      FloatVector limit = fromArray(F, row, mu + x);
      FloatVector shrink = broadcast(F, 1).blend(limit.div(length), limit.lt(length));
      newX = newX.mul(shrink);
      newY = newY.mul(shrink);
      newZ = newZ.mul(shrink);
      FloatVector barY = newY.add(newY).sub(oldY);
      FloatVector barZ = newZ.add(newZ).sub(oldZ);
      FloatVector alongY = barY.sub(fromArray(F, scratch, carryY + x)).mul(weightY);
      FloatVector alongZ = barZ.sub(fromArray(F, scratch, carryZ + x)).mul(weightZ);
      newX.intoArray(row, qx + x);
      newY.intoArray(row, qy + x);
      newZ.intoArray(row, qz + x);
      newX.add(newX).sub(oldX).intoArray(scratch, barX + x);
      barY.intoArray(scratch, carryY + x);
      barZ.intoArray(scratch, carryZ + x);
      alongY.add(alongZ).intoArray(scratch, across + x);
    }
  }

  /** Updates p and u. */
  private static void advanceLabelling(RowSpan span, StepSizes steps, int label) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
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

    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector here = fromArray(F, row, u + x);
      FloatVector oldP = fromArray(F, row, p + x);
      FloatVector cost = fromArray(F, row, rho + x);
      FloatVector raised = oldP.add(here.mul(sinkStep));
      FloatVector newP = raised.blend(cost, cost.lt(raised));
      FloatVector terminal = newP.add(newP).sub(oldP).sub(fromArray(F, scratch, barSource + x));
      FloatVector alongX = fromArray(F, scratch, barX + x).sub(fromArray(F, scratch, barX + x - 1));
      FloatVector excess = alongX.mul(weightX).add(fromArray(F, scratch, across + x).add(terminal));
      FloatVector next = here.sub(excess.mul(multiplierStep).add(FLUSH).sub(FLUSH));
      newP.intoArray(row, p + x);
      next.intoArray(row, u + x);
      FloatVector moved = next.sub(here);
      int changeAt = span.changeAt(x);
      fromArray(F, scratch, changeAt).add(moved.mul(moved)).intoArray(scratch, changeAt);
    }
  }

  @Override
  public void makeFeasible(RowSpan span, int feasibleAt) {
    if (span.layout.pair) {
      VectorGap.makePairFeasible(span, feasibleAt);
    } else {
      VectorGap.makeFeasible(span, feasibleAt);
    }
  }

  @Override
  public void measure(
      RowSpan span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    VectorGap.measure(span, hereAt, belowAt, behindAt, energyAt, gapAt);
  }

  /** Updates p_s, p and u of a pair; {@link ScalarPair} explains it. */
  private static void advancePair(RowSpan span, StepSizes steps) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int u = span.rowAt + layout.labelling(0);
    int p = span.rowAt + layout.sinkFlow(0);
    int ps = span.rowAt + layout.sourceFlow();
    int rho = span.rowAt + layout.cost(0);
    int across = span.second;
    int barX = span.third;
    float sinkStep = steps.sink();
    float sourceStep = steps.source();
    float multiplierStep = steps.multiplier();
    float weightX = layout.weightX;
    FloatVector zero = broadcast(F, 0);

    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector here = fromArray(F, row, u + x);
      FloatVector difference = fromArray(F, row, rho + x);
      FloatVector cost = zero.blend(difference, zero.lt(difference));
      FloatVector capacity = zero.sub(zero.blend(difference, difference.lt(zero)));
      FloatVector oldP = fromArray(F, row, p + x);
      FloatVector oldSource = fromArray(F, row, ps + x);
      FloatVector newP = oldP.add(here.mul(sinkStep));
      FloatVector newSource = oldSource.add(broadcast(F, 1).sub(here).mul(sourceStep));
      newP = newP.blend(cost, cost.lt(newP));
      newSource = newSource.blend(capacity, capacity.lt(newSource));
      FloatVector terminal = newP.add(newP).sub(oldP).sub(newSource.add(newSource).sub(oldSource));
      FloatVector alongX = fromArray(F, scratch, barX + x).sub(fromArray(F, scratch, barX + x - 1));
      FloatVector excess = alongX.mul(weightX).add(fromArray(F, scratch, across + x).add(terminal));
      FloatVector next = here.sub(excess.mul(multiplierStep).add(FLUSH).sub(FLUSH));
      newP.intoArray(row, p + x);
      newSource.intoArray(row, ps + x);
      next.intoArray(row, u + x);
      FloatVector moved = next.sub(here);
      int changeAt = span.changeAt(x);
      fromArray(F, scratch, changeAt).add(moved.mul(moved)).intoArray(scratch, changeAt);
    }
  }
}
