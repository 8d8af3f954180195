package org.pottsflow.potts;

/**
 * The arithmetic on one {@link RowSpan}. It allocates nothing. All kernels do the same float
 * operations in the same order for each pixel, so they give the same bits.
 *
 * <p>Arguments that end in "At" are offsets in the span's scratch memory of one plane for each
 * label.
 */
interface Kernel {
  /**
   * Adding and subtracting this rounds a change of u to a multiple of about 1e-10. The u of an
   * absent label would otherwise decay into denormals, which some processors handle very slowly.
   */
  float FLUSH = 0x1p-10f;

  /** The same for û, to a multiple of about 1e-7: less is noise that a high cost would magnify. */
  float ROUND = 1;

  /** Replaces a u ≤ 0, so that a pixel's sum is never 0. Rounding removes it again. */
  float TRACE = 0x1p-60f;

  /**
   * At the optimum a label is absent wherever its sink flow is below its cost. Until then its u
   * there is a slowly decaying oscillation, which would make up most of the gap. In û it is
   * multiplied by this weight, so it matters only where no other label is present.
   */
  float SLACK_WEIGHT = 0x1p-30f;

  /** "vector" or "scalar". */
  String name();

  /** The name of the kernel that would do an update now. */
  default String running() {
    return name();
  }

  /** Announces so many updates of one label at one pixel. */
  default void expect(long updates) {}

  /**
   * One iteration of (6.5), in place. The rows at y − 1 and z − 1 have had this iteration, and
   * those at y + 1 and z + 1 have not.
   *
   * @param carryYAt holds 2q^(k+1) − q^k of the row at y − 1 along y, and gets this row's
   * @param carryZAt the same along z, in a volume
   * @return the sum of the squared changes of u, added up as {@link RowSpan#change} says
   */
  double advance(RowSpan span, StepSizes steps, int carryYAt, int carryZAt);

  /** Writes û: u without its negative and forbidden parts, scaled to sum to 1. */
  void makeFeasible(RowSpan span, int feasibleAt);

  /**
   * Adds each pixel's part of E(û) to the plane {@code energyAt}, and of E(û) − D(q) to {@code
   * gapAt}. The latter is Σ_i û_i(ρ_i + Div q_i) − min_i(ρ_i + Div q_i) + Σ_i μ|∇û_i| + q_i·∇û_i,
   * which is never negative, and zero exactly where the pixel is optimal.
   *
   * @param hereAt û of this row, and of one more column
   * @param belowAt û of the row at y + 1, or of this one
   * @param behindAt û of the row at z + 1, or of this one
   */
  void measure(RowSpan span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt);
}
