package org.pottsflow.tiled;

import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Divergence;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Solves windows of an image that is not in memory, one after another and all by one rule. */
public final class TileSolver {
  /** Takes the soft labels of a window, but only until it returns. */
  interface SoftLabels {
    void accept(Supplier<float[][]> shares, List<Label> labels);
  }

  private final WholeImage whole;
  private final TileModel model;
  private final Settings settings;
  private final Workers workers;
  private final SolverMemory memory = SolverMemory.recycling();

  public TileSolver(WholeImage whole, TileModel model, Workers workers) {
    this.whole = whole;
    this.model = model;
    settings = model.recipe().settings();
    this.workers = workers;
  }

  /** The labels of a part of a window, under the touch-ups. */
  public LabelMap labels(Image image, Box window, Box part) {
    LabelMap below =
        solve(
                image,
                window,
                model.seeds().in(window),
                settings.costs(),
                window,
                (shares, labels) -> {})
            .labels();
    LabelMap all =
        model.touchUps().over(ObjectMap.of(below, settings.costs().background()), window).labels();
    return new LabelMap(
        part.grid(image.grid().spacing()),
        all.labels(),
        window.copy(all.slots(), part, new byte[part.size()]));
  }

  /**
   * A rough answer from a copy of some part with a pixel for every 2^level, which the model reads
   * as if it had the full resolution.
   */
  public LabelMap sketch(Image reduced, int level) {
    // Areas shrink with the square of the step, and boundaries only with the step.
    CostSettings costs = settings.costs().withMu(Math.scalb(settings.costs().mu(), -level));
    Box all = Box.of(reduced.grid());
    return solve(
            reduced,
            all,
            LabelMap.empty(reduced.grid(), model.seeds().labels()),
            costs,
            all,
            (shares, labels) -> {})
        .labels();
  }

  SolvedTile solve(ImageSource file, TilePlan plan, Box tile, SoftLabels soft) {
    Box window = plan.window(tile);
    return solve(
        file.read(window),
        window,
        model.seeds().in(window),
        settings.costs(),
        plan.withSeams(tile),
        soft);
  }

  private SolvedTile solve(
      Image image, Box window, LabelMap seeds, CostSettings shape, Box kept, SoftLabels soft) {
    long start = System.nanoTime();
    Costs costs =
        new CostBuilder(image, whole).build(model.source().apply(window), seeds, shape, workers);
    long built = System.nanoTime();
    PottsSolver solver = new PottsSolver(costs.problem(), settings.solver(), workers, memory);
    StopReason reason = solver.solve();
    workers.checkCancelled();
    List<Progress> trace = solver.trace();
    Divergence.check(reason, trace.size());
    byte[] slots =
        image
            .withChannels(settings.costs().channels())
            .withoutMissing(new LabelMap(image.grid(), costs.labels(), solver.slots()))
            .slots();
    LabelMap own =
        new LabelMap(
            kept.grid(image.grid().spacing()),
            costs.labels(),
            window.copy(slots, kept, new byte[kept.size()]));
    long solved = System.nanoTime();
    soft.accept(solver::softLabels, costs.labels());
    return new SolvedTile(
        kept,
        // A touch-up can have a label that took no part in the solve.
        model.touchUps().isEmpty() ? own : own.withLabels(model.recipe().labels()),
        new TiledResult.Ending(
            trace.size(),
            reason,
            solver.gap(),
            trace.get(trace.size() - 1).ade(),
            solver.stepProduct(),
            solver.kernel()),
        costs.warnings(),
        (built - start) / 1e9,
        (solved - start) / 1e9);
  }
}
