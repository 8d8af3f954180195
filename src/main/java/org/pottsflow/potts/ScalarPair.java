package org.pottsflow.potts;

/**
 * The part of {@link ScalarKernel} that differs for a pair: two labels in the planes of one.
 *
 * <p>With two labels there is an optimum with u₂ = 1 − u₁ and q₂ = −q₁. Half the difference of the
 * two labels' flow constraints is Div q₁ − p₂/2 + p₁/2 = 0. That is the constraint of a single
 * label whose source flow p_s = p₂/2 has a capacity, so (6.5) holds as it is, with p_s⁺ = min(p_s +
 * (1 − u)/r, ρ₂/2). One of a pixel's stored costs is 0, so one plane holds both, as (ρ₁ − ρ₂)/2.
 * Energy and gap come out halved.
 */
final class ScalarPair {
  private ScalarPair() {}

  /** The first label's cost, from a stored difference. Its negation gives the second's. */
  static float cost(float difference) {
    return difference > 0 ? difference : 0;
  }

  /** Updates p_s, and leaves 2p_s^(k+1) − p_s^k in the first plane. */
  static void advanceSourceFlow(RowSpan span, float step) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    int ps = span.rowAt + layout.sourceFlow();
    int u = span.rowAt + layout.labelling(0);
    int rho = span.rowAt + layout.cost(0);
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        float raised = row[ps + x] + (1 - row[u + x]) * step;
        float capacity = cost(-row[rho + x]);
        span.scratch[span.first + x] =
            ScalarKernel.replace(row, ps + x, raised > capacity ? capacity : raised);
      }
    }
  }

  static void makeFeasible(RowSpan span, int feasibleAt) {
    RowLayout layout = span.layout;
    float[] row = span.row;
    int u = span.rowAt + layout.labelling(0);
    int p = span.rowAt + layout.sinkFlow(0);
    int ps = span.rowAt + layout.sourceFlow();
    int rho = span.rowAt + layout.cost(0);
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        float own = row[u + x];
        float difference = row[rho + x];
        // Most pixels have one label alone, and the formula would give the same.
        if (own >= 1 && difference < Float.POSITIVE_INFINITY) {
          span.scratch[feasibleAt + x] = 1;
        } else if (own <= 0 && difference > Float.NEGATIVE_INFINITY) {
          span.scratch[feasibleAt + x] = 0;
        } else {
          float first = ScalarKernel.part(own, row[p + x], cost(difference));
          float second = ScalarKernel.part(1 - own, row[ps + x], cost(-difference));
          span.scratch[feasibleAt + x] = (first / (first + second) + Kernel.ROUND) - Kernel.ROUND;
        }
      }
    }
  }

  /** Adds the second label's cost to the sums, and starts the least bound in the first plane. */
  static void measureSecond(RowSpan span, int hereAt, int energyAt, int gapAt) {
    float[] scratch = span.scratch;
    int rho = span.rowAt + span.layout.cost(0);
    for (int k = span.firstRun; k < span.endRun; k += 2) {
      for (int x = span.runs[k], to = span.runs[k + 1]; x < to; x++) {
        float u = 1 - scratch[hereAt + x];
        float cost = cost(-span.row[rho + x]);
        float energy = (u > 0 ? cost : 0) * u;
        scratch[energyAt + x] += energy;
        scratch[gapAt + x] += energy;
        scratch[span.first + x] = cost;
      }
    }
  }
}
