package org.pottsflow.potts;

/** Scheme (6.5) on one grid: its iterations, its gap, and the tiles that still need work. */
final class Level {
  /** The iterations between two measurements of the gap, each of which costs about two. */
  static final int SWEEP = 16;

  // An energy this small for each pixel and unit of μ is the rounding error of u.
  private static final double ROUNDING = 1e-9;

  private final TileSet active;
  private final Sweeper sweeper;
  private final GapMeter meter;
  private final double negligibleEnergy;

  Level(SolverState state, StepSizes steps, double meanWeight, SolverContext workspace) {
    RowLayout layout = state.layout;
    Banding banding = Banding.of(layout, workspace.workers.threads());
    int planes = Math.max(banding.planes(layout), GapMeter.planes(layout));
    Span[] spans = workspace.spans(layout, banding.count(), planes);
    active = new TileSet(layout);
    sweeper = new Sweeper(state, steps, active, banding, spans, workspace);
    meter = new GapMeter(state, spans, workspace);
    negligibleEnergy = ROUNDING * meanWeight * layout.grid.size();
  }

  /** See {@link Sweeper#advance}. */
  boolean advance(int count, double[] ade) {
    return sweeper.advance(count, ade);
  }

  /** The relative gap of the whole problem; 0 where there is no energy left to gain. */
  double measureGap() {
    meter.update(active);
    return meter.energy() <= negligibleEnergy ? 0 : Math.max(0, meter.gap() / meter.energy());
  }

  /** Leaves the tiles that the last measurement found settled out of the next iterations. */
  void skipSettledTiles() {
    meter.selectUnsettled(active);
  }
}
