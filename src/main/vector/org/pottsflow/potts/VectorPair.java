package org.pottsflow.potts;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.pottsflow.potts.Kernel.FLUSH;
import static org.pottsflow.potts.Kernel.ROUND;
import static org.pottsflow.potts.Kernel.SLACK_WEIGHT;
import static org.pottsflow.potts.Kernel.TRACE;
import static org.pottsflow.potts.VectorKernel.F;
import static org.pottsflow.potts.VectorKernel.LANES;

import jdk.incubator.vector.FloatVector;

/** The part of {@link VectorKernel} that differs for a pair; {@link ScalarPair} explains it. */
final class VectorPair {
  private VectorPair() {}

  /** Updates p_s, p and u. */
  static void advanceLabelling(RowSpan span, StepSizes steps) {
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

    for (int x = span.from, to = span.to; x < to; x += LANES) {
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

  static void makeFeasible(RowSpan span, int feasibleAt) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    int u = span.rowAt + layout.labelling(0);
    int p = span.rowAt + layout.sinkFlow(0);
    int ps = span.rowAt + layout.sourceFlow();
    int rho = span.rowAt + layout.cost(0);
    FloatVector zero = broadcast(F, 0);
    FloatVector trace = broadcast(F, TRACE);
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector own = fromArray(F, row, u + x);
      FloatVector other = broadcast(F, 1).sub(own);
      FloatVector difference = fromArray(F, row, rho + x);
      FloatVector cost = zero.blend(difference, zero.lt(difference));
      FloatVector capacity = zero.sub(zero.blend(difference, difference.lt(zero)));
      FloatVector first = trace.blend(own, zero.lt(own));
      first = first.blend(first.mul(SLACK_WEIGHT), fromArray(F, row, p + x).lt(cost));
      first = zero.blend(first, cost.lt(Float.POSITIVE_INFINITY));
      FloatVector second = trace.blend(other, zero.lt(other));
      second = second.blend(second.mul(SLACK_WEIGHT), fromArray(F, row, ps + x).lt(capacity));
      second = zero.blend(second, capacity.lt(Float.POSITIVE_INFINITY));
      first.div(first.add(second)).add(ROUND).sub(ROUND).intoArray(span.scratch, feasibleAt + x);
    }
  }

  static void measureSecond(RowSpan span, int hereAt, int energyAt, int gapAt) {
    float[] scratch = span.scratch;
    int rho = span.rowAt + span.layout.cost(0);
    FloatVector zero = broadcast(F, 0);
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector u = broadcast(F, 1).sub(fromArray(F, scratch, hereAt + x));
      FloatVector difference = fromArray(F, span.row, rho + x);
      FloatVector cost = zero.sub(zero.blend(difference, difference.lt(zero)));
      FloatVector energy = zero.blend(cost, zero.lt(u)).mul(u);
      fromArray(F, scratch, energyAt + x).add(energy).intoArray(scratch, energyAt + x);
      fromArray(F, scratch, gapAt + x).add(energy).intoArray(scratch, gapAt + x);
      cost.intoArray(scratch, span.first + x);
    }
  }
}
