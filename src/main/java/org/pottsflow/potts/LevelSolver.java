package org.pottsflow.potts;

/** Scheme (6.5) on one grid: its iterations, its gap, and the tiles that still need work. */
final class LevelSolver {
  /**
   * The iterations between two measurements of the gap. A measurement takes as long as about two
   * iterations.
   */
  static final int SWEEP = 16;

  // An energy this small for each pixel and unit of μ is the rounding error of u.
  private static final double ROUNDING = 1e-9;

  private final SolverState state;
  private final SolverContext context;
  private final TileSet active;

  /** The active tiles and their neighbours: what an iteration reads, and whose gap it changes. */
  private final TileSet touched;

  /** The tiles whose u may have changed since {@link #takeMoved}. */
  private TileSet moved;

  private final BandScheduler scheduler;
  private final GapMeter meter;
  private final double negligibleEnergy;

  LevelSolver(SolverState state, StepSizes steps, double meanWeight, SolverContext context) {
    this.state = state;
    this.context = context;
    RowLayout layout = state.layout;
    BandPartition partition = BandPartition.of(layout, context.workers.threads());
    int planes = Math.max(partition.planes(layout), GapMeter.planes(layout));
    RowSpan[] spans = context.spans(layout, partition.count(), planes);
    active = new TileSet(layout);
    touched = new TileSet(layout);
    moved = new TileSet(layout);
    scheduler = new BandScheduler(state, steps, active, touched, partition, spans, context);
    meter = new GapMeter(state, touched, spans, context);
    negligibleEnergy = ROUNDING * meanWeight * layout.grid.size();
  }

  /** Sets the steps of the next iterations. */
  void use(StepSizes steps) {
    scheduler.use(steps);
  }

  /** See {@link BandScheduler#advance}. */
  boolean advance(int count, double[] ade) {
    moved.add(active);
    return scheduler.advance(count, ade);
  }

  /** The tiles whose u may have changed since the last call; at first, all. */
  TileSet takeMoved() {
    TileSet taken = moved;
    taken.index();
    moved = new TileSet(state.layout);
    moved.clear();
    return taken;
  }

  /** The relative gap of the whole problem; 0 if the energy is within rounding error of 0. */
  double measureGap() {
    meter.update();
    return meter.energy() <= negligibleEnergy ? 0 : Math.max(0, meter.gap() / meter.energy());
  }

  /**
   * Leaves the tiles that are settled at the start out of the first iterations. It needs |q| ≤ μ.
   */
  void skipSettledStart() {
    measureGap();
    skipSettledTiles();
    InitialValues.makeSettledFeasible(state, active, context);
  }

  /** Leaves the tiles that the last measurement found settled out of the next iterations. */
  void skipSettledTiles() {
    meter.selectUnsettled(active);
    active.index();
    touched.becomeNeighbourhoodOf(active);
    touched.index();
  }

  /** The share of the tiles that the next iterations work on. */
  double activeShare() {
    return (double) active.size() / active.tileCount();
  }
}
