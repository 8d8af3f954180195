package org.pottsflow.potts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;
import org.pottsflow.primaldual.StopReason;

/**
 * One run of scheme (6.5): it initializes the variables, advances them, and decides when to stop.
 *
 * <p>The result depends on neither the number of threads nor on how the caller divides the
 * iterations among calls of {@link #advance}.
 */
public final class PottsSolver {
  // Keeps the steps within the range of a float when μ is nearly zero.
  private static final double LEAST_SCALE = 1e-9;

  // On a large image, an ADE above this multiple of its tolerance takes more than one sweep to
  // reach it.
  private static final double ADE_MARGIN = 3;
  private static final int LARGE_SIZE = 50_000;

  // After so many iterations the gap falls slowly, and is measured after every second sweep.
  private static final int LONG_RUN = 192;

  private final SolverSettings settings;
  private final StepSizes.Balance balance;
  private final SolverContext context;
  private final SolverState state;
  private final LoadedCosts costs;
  private final LevelSolver level;
  private final LabelReadout readout;
  private final List<Progress> trace = new ArrayList<>();
  private final double[] ade = new double[LevelSolver.SWEEP];
  private @Nullable StopReason stopReason;

  /**
   * Reads the problem and starts it: cold if plain, otherwise from coarser grids.
   *
   * @throws java.util.concurrent.CancellationException if the workers are cancelled meanwhile
   */
  public PottsSolver(PottsProblem problem, SolverSettings settings, Workers workers) {
    this(problem, settings, workers, SolverMemory.FRESH);
  }

  /** The same, in the given memory. */
  public PottsSolver(
      PottsProblem problem, SolverSettings settings, Workers workers, SolverMemory memory) {
    this(
        problem,
        settings,
        new SolverContext(FastestKernel.of(layoutOf(problem, settings)), workers, memory));
  }

  PottsSolver(PottsProblem problem, SolverSettings settings, SolverContext context) {
    Workers workers = context.workers;
    this.settings = settings;
    this.context = context;
    state = allocate(problem, settings, context);
    costs = LoadedCosts.load(problem, state, workers);

    // Scaling the costs and μ together is the same as scaling s, so a tuned s is given for μ = 1/2.
    double s = settings.s() * Math.max(2 * costs.typicalWeight(), LEAST_SCALE);
    balance = new StepSizes.Balance(s);
    boolean settled = false;
    if (settings.plain() || costs.meanWeight() == 0) {
      InitialValues.cold(state, workers);
    } else {
      settled = new Pyramid(settings.alpha(), s, costs.meanWeight(), context).start(state);
    }
    StepSizes steps =
        settings.plain()
            ? StepSizes.uniform(state.layout, settings.alpha(), settings.s())
            : StepSizes.perBlock(state.layout, settings.alpha(), s);
    level = new LevelSolver(state, steps, costs.meanWeight(), context);
    if (settled) {
      level.skipSettledStart();
    }
    readout = new LabelReadout(state, context.kernel, workers);
  }

  private static RowLayout layoutOf(PottsProblem problem, SolverSettings settings) {
    Label.requireCount(problem.labelCount());
    return RowLayout.of(problem.grid(), problem.labelCount(), settings.plain());
  }

  private static SolverState allocate(
      PottsProblem problem, SolverSettings settings, SolverContext context) {
    Grid grid = problem.grid();
    context.memory.begin(
        List.of(grid, problem.labelCount(), settings.plain(), context.workers.threads()));
    return new SolverState(layoutOf(problem, settings), grid.height(), context);
  }

  /** The most memory that a run needs, in bytes. */
  public static long bytesNeeded(Grid grid, int labels, SolverSettings settings) {
    RowLayout layout = RowLayout.of(grid, labels, settings.plain());
    if (layout.layerLength() > Integer.MAX_VALUE / 2) {
      return Long.MAX_VALUE / 2;
    }
    long bands = BandPartition.of(layout, Workers.count(settings.threads())).bytesNeeded(layout);
    return layout.bytes()
        + (settings.plain() ? 0 : Pyramid.bytesNeeded(layout))
        + bands
        + 2L * grid.size();
  }

  /**
   * Runs at most {@code maxIterations} iterations, and no more than one sweep.
   *
   * @return why the run has stopped, or nothing while it can go on
   */
  public Optional<StopReason> advance(int maxIterations) {
    if (stopReason == null && maxIterations > 0) {
      stopReason = sweep(Math.min(maxIterations, iterationsToNextCheck()));
    }
    return Optional.ofNullable(stopReason);
  }

  /** Runs to the end. */
  public StopReason solve() {
    Optional<StopReason> reason;
    do {
      reason = advance(LevelSolver.SWEEP);
    } while (reason.isEmpty());
    return reason.get();
  }

  private int iterationsToNextCheck() {
    int done = trace.size();
    boolean adeMayCross =
        settings.ade() > 0
            && (done == 0
                || state.layout.grid.size() < LARGE_SIZE
                || trace.get(done - 1).ade() < ADE_MARGIN * settings.ade());
    return adeMayCross
        ? 1
        : Math.min(LevelSolver.SWEEP - done % LevelSolver.SWEEP, settings.maxIterations() - done);
  }

  private @Nullable StopReason sweep(int count) {
    if (!level.advance(count, ade)) {
      return StopReason.CANCELLED;
    }
    for (int t = 0; t < count - 1; t++) {
      trace.add(new Progress(trace.size() + 1, ade[t], Double.NaN));
    }
    int iteration = trace.size() + 1;
    double lastAde = ade[count - 1];
    StopReason reason = null;
    if (!Double.isFinite(lastAde)) {
      reason = StopReason.DIVERGED;
    } else if (lastAde < settings.ade()) {
      reason = StopReason.ADE;
    } else if (iteration == settings.maxIterations()) {
      reason = StopReason.ITERATION_LIMIT;
    }
    int interval =
        iteration > LONG_RUN && !settings.plain() ? 2 * LevelSolver.SWEEP : LevelSolver.SWEEP;
    boolean measure = reason != null || iteration % interval == 0;
    double gap = measure ? level.measureGap() : Double.NaN;
    trace.add(new Progress(iteration, lastAde, gap));
    if (reason != StopReason.DIVERGED && settings.gap() > 0 && gap <= settings.gap()) {
      return StopReason.GAP;
    }
    if (measure && !settings.plain()) {
      level.skipSettledTiles();
      level.use(StepSizes.perBlock(state.layout, settings.alpha(), balance.after(iteration, gap)));
    }
    return reason;
  }

  /** Every iteration so far. */
  public List<Progress> trace() {
    return List.copyOf(trace);
  }

  /** The gap that was measured last, or the upper bound 1 before the first measurement. */
  public double gap() {
    for (int i = trace.size() - 1; i >= 0; i--) {
      if (!Double.isNaN(trace.get(i).gap())) {
        return trace.get(i).gap();
      }
    }
    return 1;
  }

  /** Each pixel's present label, counted from 1. It is never one that the costs forbid. */
  public byte[] slots() {
    return readout.slots(level.takeMoved());
  }

  /** The present u made feasible, one array for each label. */
  public float[][] softLabels() {
    return readout.softLabels();
  }

  /** The Potts energy of a hard labelling whose labels are counted from 1. */
  public double energy(byte[] slots) {
    return costs.offset() + readout.energy(slots);
  }

  /** The product r·s that α allows on this grid, with one r for all blocks. */
  public double stepProduct() {
    return StepSizes.product(state.layout, settings.alpha());
  }

  public KernelUse kernel() {
    return context.kernelUse();
  }

  SolverState state() {
    return state;
  }

  /**
   * Which kernel a solve had, as "vector" or "scalar".
   *
   * @param offered the one that a long job gets
   * @param mostUsed the one that did most of this solve's updates; a small job ends before the
   *     vector kernel takes over
   */
  public record KernelUse(String offered, String mostUsed) {}
}
