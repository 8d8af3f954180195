package org.pottsflow.potts;

import static org.pottsflow.potts.Kernel.ROUND;
import static org.pottsflow.potts.Vectors.LANES;
import static org.pottsflow.potts.Vectors.all;
import static org.pottsflow.potts.Vectors.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** The half of {@link VectorKernel} that measures the duality gap. */
final class VectorGap {
  private VectorGap() {}

  static void makeFeasible(Span span, int feasibleAt) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int sum = span.first;
    int to = span.to;
    Arrays.fill(scratch, sum + span.from, sum + to, 0);
    for (int label = 0; label < layout.labels; label++) {
      int u = span.rowAt + layout.labelling(label);
      int rho = span.rowAt + layout.cost(label);
      int out = feasibleAt + label * layout.stride;
      for (int x = span.from; x < to; x += LANES) {
        FloatVector value = load(row, u + x);
        FloatVector positive = all(Kernel.TRACE).blend(value, all(0).lt(value));
        FloatVector part =
            all(0).blend(positive, load(row, rho + x).lt(all(Float.POSITIVE_INFINITY)));
        part.intoArray(scratch, out + x);
        load(scratch, sum + x).add(part).intoArray(scratch, sum + x);
      }
    }
    for (int label = 0; label < layout.labels; label++) {
      int out = feasibleAt + label * layout.stride;
      for (int x = span.from; x < to; x += LANES) {
        FloatVector share = load(scratch, out + x).div(load(scratch, sum + x));
        share.add(all(ROUND)).sub(all(ROUND)).intoArray(scratch, out + x);
      }
    }
  }

  static void measure(Span span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    Layout layout = span.layout;
    float[] scratch = span.scratch;
    int least = span.first;
    Arrays.fill(scratch, least + span.from, least + span.to, Float.POSITIVE_INFINITY);
    for (int label = 0; label < layout.labels; label++) {
      int plane = label * layout.stride;
      differentiateInSlice(span, label, hereAt + plane, belowAt + plane);
      if (layout.volume) {
        differentiateAcrossSlices(span, label, hereAt + plane, behindAt + plane);
      }
      accumulate(span, label, hereAt + plane, energyAt, gapAt);
    }
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      load(scratch, gapAt + x).sub(load(scratch, least + x)).intoArray(scratch, gapAt + x);
    }
  }

  /** Writes Div q, |∇û|² and q·∇û, along x and y, to the second, third and fourth plane. */
  private static void differentiateInSlice(Span span, int label, int here, int below) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    float[] aboveRow = span.neighbour;
    int qx = span.rowAt + layout.flowX(label);
    int qy = span.rowAt + layout.flowY(label);
    int qyAbove = span.neighbourAt + layout.flowY(label);
    float aboveWeight = span.aboveWeight;
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector u = load(scratch, here + x);
      FloatVector dx = load(scratch, here + x + 1).sub(u).mul(load(scratch, span.columnWeight + x));
      FloatVector dy = load(scratch, below + x).sub(u).mul(all(layout.weightY));
      FloatVector flowX = load(row, qx + x);
      FloatVector flowY = load(row, qy + x);
      FloatVector above = load(aboveRow, qyAbove + x).mul(all(aboveWeight));
      FloatVector alongX = flowX.sub(load(row, qx + x - 1)).mul(all(layout.weightX));
      alongX.add(flowY.sub(above).mul(all(layout.weightY))).intoArray(scratch, span.second + x);
      dx.mul(dx).add(dy.mul(dy)).intoArray(scratch, span.third + x);
      flowX.mul(dx).add(flowY.mul(dy)).intoArray(scratch, span.fourth + x);
    }
  }

  /** Adds the terms along z to the same planes. */
  private static void differentiateAcrossSlices(Span span, int label, int here, int behind) {
    Layout layout = span.layout;
    float[] row = span.row;
    float[] scratch = span.scratch;
    int qz = span.rowAt + layout.flowZ(label);
    int qzInFront = span.sliceNeighbourAt + layout.flowZ(label);
    float frontWeight = span.frontWeight;
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector dz =
          load(scratch, behind + x).sub(load(scratch, here + x)).mul(all(layout.weightZ));
      FloatVector flowZ = load(row, qz + x);
      FloatVector inFront = load(row, qzInFront + x).mul(all(frontWeight));
      FloatVector alongZ = flowZ.sub(inFront).mul(all(layout.weightZ));
      load(scratch, span.second + x).add(alongZ).intoArray(scratch, span.second + x);
      load(scratch, span.third + x).add(dz.mul(dz)).intoArray(scratch, span.third + x);
      load(scratch, span.fourth + x).add(flowZ.mul(dz)).intoArray(scratch, span.fourth + x);
    }
  }

  /** Adds one label's terms to the sums, and keeps the least ρ + Div q in the first plane. */
  private static void accumulate(Span span, int label, int here, int energyAt, int gapAt) {
    float[] row = span.row;
    float[] scratch = span.scratch;
    int rho = span.rowAt + span.layout.cost(label);
    int mu = span.rowAt + span.layout.boundaryWeight();
    for (int x = span.from, to = span.to; x < to; x += LANES) {
      FloatVector u = load(scratch, here + x);
      FloatVector cost = load(row, rho + x);
      FloatVector divergence = load(scratch, span.second + x);
      FloatVector boundary = load(row, mu + x).mul(load(scratch, span.third + x).sqrt());
      FloatVector energy = all(0).blend(cost, all(0).lt(u)).mul(u).add(boundary);
      FloatVector flow = load(scratch, span.fourth + x).add(u.mul(divergence));
      load(scratch, energyAt + x).add(energy).intoArray(scratch, energyAt + x);
      load(scratch, gapAt + x).add(energy.add(flow)).intoArray(scratch, gapAt + x);
      FloatVector bound = cost.add(divergence);
      FloatVector least = load(scratch, span.first + x);
      least.blend(bound, bound.lt(least)).intoArray(scratch, span.first + x);
    }
  }
}
