package org.pottsflow.potts;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.pottsflow.potts.Kernel.ROUND;
import static org.pottsflow.potts.Kernel.SLACK_WEIGHT;
import static org.pottsflow.potts.Kernel.TRACE;
import static org.pottsflow.potts.VectorKernel.F;
import static org.pottsflow.potts.VectorKernel.LANES;

import jdk.incubator.vector.FloatVector;

/** The half of {@link VectorKernel} that measures the duality gap. */
final class VectorGap {
  private VectorGap() {}

  static void makeFeasible(RowSpan span, int feasibleAt) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int sum = span.first;
    int to = span.to;
    span.fill(sum, 0);
    for (int label = 0; label < layout.labels; label++) {
      int u = span.rowAt + layout.labelling(label);
      int p = span.rowAt + layout.sinkFlow(label);
      int rho = span.rowAt + layout.cost(label);
      int out = feasibleAt + label * layout.stride;
      for (int i = span.from; i < to; i += LANES) {
        int x = RowSpan.column(lefts, i);
        FloatVector value = fromArray(F, row, u + x);
        FloatVector cost = fromArray(F, row, rho + x);
        FloatVector part = broadcast(F, TRACE).blend(value, broadcast(F, 0).lt(value));
        part = part.blend(part.mul(SLACK_WEIGHT), fromArray(F, row, p + x).lt(cost));
        part = broadcast(F, 0).blend(part, cost.lt(Float.POSITIVE_INFINITY));
        part.intoArray(scratch, out + x);
        fromArray(F, scratch, sum + x).add(part).intoArray(scratch, sum + x);
      }
    }
    for (int label = 0; label < layout.labels; label++) {
      int out = feasibleAt + label * layout.stride;
      for (int i = span.from; i < to; i += LANES) {
        int x = RowSpan.column(lefts, i);
        FloatVector share = fromArray(F, scratch, out + x).div(fromArray(F, scratch, sum + x));
        share.add(ROUND).sub(ROUND).intoArray(scratch, out + x);
      }
    }
  }

  static void measure(
      RowSpan span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] scratch = span.scratch;
    int least = span.first;
    if (layout.pair) {
      measureSecond(span, hereAt, energyAt, gapAt);
    } else {
      span.fill(least, Float.POSITIVE_INFINITY);
    }
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      differentiateInSlice(span, label, hereAt + plane, belowAt + plane);
      if (layout.volume) {
        differentiateAcrossSlices(span, label, hereAt + plane, behindAt + plane);
      }
      accumulate(span, label, hereAt + plane, energyAt, gapAt);
    }
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      fromArray(F, scratch, gapAt + x)
          .sub(fromArray(F, scratch, least + x))
          .intoArray(scratch, gapAt + x);
    }
  }

  /** Writes Div q, |∇û|² and q·∇û, along x and y, to the second, third and fourth plane. */
  private static void differentiateInSlice(RowSpan span, int label, int here, int below) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    float[] aboveRow = span.neighbour;
    int qx = span.rowAt + layout.flowX(label);
    int qy = span.rowAt + layout.flowY(label);
    int qyAbove = span.neighbourAt + layout.flowY(label);
    float aboveWeight = span.aboveWeight;
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector u = fromArray(F, scratch, here + x);
      FloatVector dx =
          fromArray(F, scratch, here + x + 1)
              .sub(u)
              .mul(fromArray(F, scratch, span.columnWeight + x));
      FloatVector dy = fromArray(F, scratch, below + x).sub(u).mul(layout.weightY);
      FloatVector flowX = fromArray(F, row, qx + x);
      FloatVector flowY = fromArray(F, row, qy + x);
      FloatVector above = fromArray(F, aboveRow, qyAbove + x).mul(aboveWeight);
      FloatVector alongX = flowX.sub(fromArray(F, row, qx + x - 1)).mul(layout.weightX);
      alongX.add(flowY.sub(above).mul(layout.weightY)).intoArray(scratch, span.second + x);
      dx.mul(dx).add(dy.mul(dy)).intoArray(scratch, span.third + x);
      flowX.mul(dx).add(flowY.mul(dy)).intoArray(scratch, span.fourth + x);
    }
  }

  /** Adds the terms along z to the same planes. */
  private static void differentiateAcrossSlices(RowSpan span, int label, int here, int behind) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int qz = span.rowAt + layout.flowZ(label);
    int qzInFront = span.sliceNeighbourAt + layout.flowZ(label);
    float frontWeight = span.frontWeight;
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector dz =
          fromArray(F, scratch, behind + x)
              .sub(fromArray(F, scratch, here + x))
              .mul(layout.weightZ);
      FloatVector flowZ = fromArray(F, row, qz + x);
      FloatVector inFront = fromArray(F, row, qzInFront + x).mul(frontWeight);
      FloatVector alongZ = flowZ.sub(inFront).mul(layout.weightZ);
      fromArray(F, scratch, span.second + x).add(alongZ).intoArray(scratch, span.second + x);
      fromArray(F, scratch, span.third + x).add(dz.mul(dz)).intoArray(scratch, span.third + x);
      fromArray(F, scratch, span.fourth + x).add(flowZ.mul(dz)).intoArray(scratch, span.fourth + x);
    }
  }

  /** Adds one label's terms to the sums, and keeps the least ρ + Div q in the first plane. */
  private static void accumulate(RowSpan span, int label, int here, int energyAt, int gapAt) {
    int[] lefts = span.lefts;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int rho = span.rowAt + span.layout.cost(label);
    int mu = span.rowAt + span.layout.boundaryWeight();
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
      FloatVector u = fromArray(F, scratch, here + x);
      FloatVector stored = fromArray(F, row, rho + x);
      FloatVector cost = broadcast(F, 0).blend(stored, broadcast(F, 0).lt(stored));
      FloatVector divergence = fromArray(F, scratch, span.second + x);
      FloatVector boundary =
          fromArray(F, row, mu + x).mul(fromArray(F, scratch, span.third + x).sqrt());
      FloatVector energy = broadcast(F, 0).blend(cost, broadcast(F, 0).lt(u)).mul(u).add(boundary);
      FloatVector flow = fromArray(F, scratch, span.fourth + x).add(u.mul(divergence));
      fromArray(F, scratch, energyAt + x).add(energy).intoArray(scratch, energyAt + x);
      fromArray(F, scratch, gapAt + x).add(energy.add(flow)).intoArray(scratch, gapAt + x);
      FloatVector bound = cost.add(divergence);
      FloatVector least = fromArray(F, scratch, span.first + x);
      least.blend(bound, bound.lt(least)).intoArray(scratch, span.first + x);
    }
  }

  static void makePairFeasible(RowSpan span, int feasibleAt) {
    int[] lefts = span.lefts;
    RowLayout layout = span.layout;
    float[] row = span.row;
    int u = span.rowAt + layout.labelling(0);
    int p = span.rowAt + layout.sinkFlow(0);
    int ps = span.rowAt + layout.sourceFlow();
    int rho = span.rowAt + layout.cost(0);
    FloatVector zero = broadcast(F, 0);
    FloatVector trace = broadcast(F, TRACE);
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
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

  private static void measureSecond(RowSpan span, int hereAt, int energyAt, int gapAt) {
    int[] lefts = span.lefts;
    float[] scratch = span.scratch;
    int rho = span.rowAt + span.layout.cost(0);
    FloatVector zero = broadcast(F, 0);
    for (int i = span.from, to = span.to; i < to; i += LANES) {
      int x = RowSpan.column(lefts, i);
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
