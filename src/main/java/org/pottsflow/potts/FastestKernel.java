package org.pottsflow.potts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.VectorApi;
import org.pottsflow.parallel.VectorTrial;
import org.pottsflow.parallel.Workers;

/**
 * The kernel that a {@link VectorTrial} has chosen. It may change within a run. Pairs and volumes
 * run different code, so each kind of layout has its own trial.
 */
final class FastestKernel implements Kernel {
  // The scalar kernel takes about a third of a second to update one label of so many pixels.
  private static final long PATIENCE = 40_000_000;

  // The JIT counts calls, and narrow rows give the most calls for the least uncompiled work.
  private static final Grid FLAT = new Grid(30, 6);
  private static final Grid VOLUME = new Grid(30, 3, 2, Spacing.PIXELS);
  private static final int ITERATIONS = 2;

  private static final List<FastestKernel> ALL =
      List.of(
          new FastestKernel(FLAT, 3),
          new FastestKernel(FLAT, 2),
          new FastestKernel(VOLUME, 3),
          new FastestKernel(VOLUME, 2));

  final VectorTrial<Kernel> trial;

  private FastestKernel(Grid grid, int labels) {
    trial =
        new VectorTrial<>(
            new ScalarKernel(),
            () -> VectorApi.load(Kernel.class, "VectorKernel"),
            () -> exercise(RowLayout.of(grid, labels, false)),
            PATIENCE);
  }

  static FastestKernel of(RowLayout layout) {
    return ALL.get((layout.volume ? 2 : 0) + (layout.pair ? 1 : 0));
  }

  private record Noise(Grid grid, int labelCount) implements PottsProblem {
    @Override
    public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
      Random random = new Random(grid.index(0, y, z));
      for (float[] cost : costs) {
        for (int x = 0; x < cost.length; x++) {
          cost[x] = random.nextFloat();
        }
      }
      Arrays.fill(boundaryWeight, 0.5f);
    }
  }

  private static Consumer<Kernel> exercise(RowLayout layout) {

    Map<Kernel, LevelSolver> levels = new HashMap<>();
    return kernel -> {
      LevelSolver level =
          levels.computeIfAbsent(
              kernel, unused -> level(new Noise(layout.grid, layout.labelCount()), layout, kernel));
      level.advance(ITERATIONS, new double[ITERATIONS]);
      level.measureGap();
    };
  }

  private static LevelSolver level(PottsProblem problem, RowLayout layout, Kernel kernel) {
    SolverContext context = new SolverContext(kernel, new Workers(1), SolverMemory.FRESH);
    SolverState state = new SolverState(layout, layout.grid.height(), context);
    double meanWeight = LoadedCosts.load(problem, state, context.workers).meanWeight();
    return new LevelSolver(state, StepSizes.perBlock(layout, 0.5, 3), meanWeight, context);
  }

  /** "vector", unless the Vector API is missing or has proved slower. */
  @Override
  public String name() {
    return trial.isLost() || !VectorApi.isPresent() ? "scalar" : "vector";
  }

  @Override
  public String running() {
    return trial.fastest().name();
  }

  @Override
  public void expect(long updates) {
    trial.expect(updates);
  }

  @Override
  public double advance(RowSpan span, StepSizes steps, int carryYAt, int carryZAt) {
    return trial.fastest().advance(span, steps, carryYAt, carryZAt);
  }

  @Override
  public void makeFeasible(RowSpan span, int feasibleAt) {
    trial.fastest().makeFeasible(span, feasibleAt);
  }

  @Override
  public void measure(
      RowSpan span, int hereAt, int belowAt, int behindAt, int energyAt, int gapAt) {
    trial.fastest().measure(span, hereAt, belowAt, behindAt, energyAt, gapAt);
  }
}
