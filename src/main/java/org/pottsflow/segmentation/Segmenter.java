package org.pottsflow.segmentation;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.marked.MarkedCostBuilder;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Patch;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.potts.WarmUp;

/**
 * The pipeline for one image: costs, then solve, then labels. It keeps what depends on the image
 * alone, and nothing of earlier jobs, so a result depends only on its job. One thread at a time may
 * use it.
 */
public final class Segmenter {
  private static final SolverSettings PREVIEW =
      SolverSettings.DEFAULT.withGap(0.02).withMaxIterations(48);

  private final Image image;
  private final SolverMemory memory;
  private final CostBuilder costBuilder;
  private final MarkedCostBuilder markedBuilder;

  public Segmenter(Image image) {
    this(image, SolverMemory.FRESH);
  }

  /** A pipeline whose solver takes its arrays from {@code memory}. */
  public Segmenter(Image image, SolverMemory memory) {
    this.image = image;
    this.memory = memory;
    costBuilder = new CostBuilder(image);
    markedBuilder = new MarkedCostBuilder(costBuilder);
  }

  /** Solves a job to the end. */
  public Segmentation segment(Job job) {
    try (Run run = start(job, () -> false)) {
      return run.finish();
    }
  }

  /**
   * Builds a job's costs and starts its solver.
   *
   * @throws org.pottsflow.image.InputException if the job is invalid or cannot fit in memory
   * @throws CancellationException if it is cancelled before it has started
   */
  public Run start(Job job, BooleanSupplier cancelled) {
    return start(
        job,
        cancelled,
        workers ->
            costs(
                job,
                image.grid(),
                seeds ->
                    markedBuilder.build(
                        job.taughtSource(), seeds, job.marks(), job.settings().costs(), workers),
                workers));
  }

  /** Starts a job on the costs of another that differs from it only in its solver's settings. */
  public Run start(Job job, Costs shared, BooleanSupplier cancelled) {
    return start(job, cancelled, workers -> shared);
  }

  private Run start(Job job, BooleanSupplier cancelled, Function<Workers, Costs> model) {
    requireFeasible(job);
    WarmUp.expect(SolvedWindow.gridOf(job), MemoryBudget.labelCount(job), job.settings().solver());
    long start = System.nanoTime();
    Workers workers = new Workers(job.settings().solver().threads(), cancelled);
    try {
      Costs costs = model.apply(workers);
      return new Run(job, costs, System.nanoTime() - start, workers, memory);
    } catch (RuntimeException | Error failure) {
      workers.close();
      throw failure;
    }
  }

  /** A rough result on a small grid, in a time that hardly depends on the image's size. */
  public Update preview(Job job, BooleanSupplier cancelled) {
    requireFeasible(job);
    try (Workers workers = new Workers(job.settings().solver().threads(), cancelled)) {
      Costs costs =
          costs(
              job,
              Blocks.atMost(image.grid(), CostBuilder.PREVIEW_VOXELS).coarse(),
              seeds ->
                  markedBuilder.preview(
                      job.taughtSource(), seeds, job.marks(), job.settings().costs(), workers),
              workers);
      PottsSolver solver = new PottsSolver(costs.problem(), PREVIEW, workers);
      solver.solve();
      workers.checkCancelled();
      LabelMap labels = new LabelMap(costs.problem().grid(), costs.labels(), solver.slots());
      return new Update(job, costs, withPatches(job, labels), List.of());
    }
  }

  /** Each block of a preview takes the label of the last patch that holds its middle. */
  private LabelMap withPatches(Job job, LabelMap coarse) {
    Blocks blocks = Blocks.atMost(image.grid(), CostBuilder.PREVIEW_VOXELS);
    for (Patch patch : job.decisions().patches()) {
      byte slot = (byte) Label.slotOf(patch.label(), coarse.labels());
      Box box = patch.mask().box();
      for (int z = 0; slot != 0 && z < coarse.grid().depth(); z++) {
        for (int y = 0; y < coarse.grid().height(); y++) {
          for (int x = 0;
              box.contains(box.x(), blocks.middleY(y), blocks.middleZ(z))
                  && x < coarse.grid().width();
              x++) {
            if (patch.mask().contains(blocks.middleX(x), blocks.middleY(y), blocks.middleZ(z))) {
              coarse.slots()[coarse.grid().index(x, y, z)] = slot;
            }
          }
        }
      }
    }
    return coarse;
  }

  /** The model's costs for the job's seeds, or for those that follow from another time point. */
  private static Costs costs(Job job, Grid grid, Function<LabelMap, Costs> model, Workers workers) {
    return Tracker.of(job)
        .map(tracker -> tracker.costs(grid, model, workers))
        .orElseGet(() -> model.apply(job.seeds()));
  }

  /** Fills the image's cache now, so that the first stroke does not wait for that. */
  void prepare(BiConsumer<ImageCache, Workers> step, Settings settings, BooleanSupplier cancelled) {
    try (Workers workers = new Workers(settings.solver().threads(), cancelled)) {
      step.accept(costBuilder.cache(settings.costs()), workers);
    }
  }

  boolean serves(Image other) {
    return image == other;
  }

  private void requireFeasible(Job job) {
    if (!serves(job.image())) {
      throw new IllegalArgumentException("the job is for another image");
    }
    MemoryBudget.require(job);
  }
}
