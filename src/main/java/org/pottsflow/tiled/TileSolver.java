package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Divergence;
import org.pottsflow.segmentation.Settings;

/** Solves the windows of a plan one after another, and keeps each one's labels within its tile. */
final class TileSolver {
  /** With less agreement than this, a user may see the seams. */
  private static final double VISIBLE_SEAMS = 0.98;

  private final ImageSource file;
  private final WholeImage whole;
  private final TileModel model;
  private final Settings settings;
  private final TilePlan plan;
  private final Workers workers;
  private final SolverMemory memory = SolverMemory.recycling();
  private final Set<Notice> warnings = new LinkedHashSet<>();
  private final long[] counts = new long[Label.MAX_COUNT + 1];
  private List<Label> labels = List.of();
  private TiledResult.@Nullable Ending worst;
  private int mostIterations;
  private int unconverged;
  private long seamVoxels;
  private long seamDifferences;
  private long costNanos;
  private long solveNanos;

  TileSolver(ImageSource file, WholeImage whole, TileModel model, TilePlan plan, Workers workers) {
    this.file = file;
    this.whole = whole;
    this.model = model;
    settings = model.recipe().settings();
    this.plan = plan;
    this.workers = workers;
  }

  /** Solves the tiles, and writes their slots and their soft labels. */
  TileSolver solveAll(ChunkStore store, TiledExports exports, TileProgress progress) {
    progress.forEach(
        TileProgress.Stage.SEGMENTING, plan.tiles(), tile -> solve(tile, store, exports));
    return this;
  }

  private void solve(Box tile, ChunkStore store, TiledExports exports) {
    long start = System.nanoTime();
    Box window = plan.window(tile);
    Image image = file.read(window);
    Costs costs =
        new CostBuilder(image, whole)
            .build(
                model.source().apply(window), model.seeds().in(window), settings.costs(), workers);
    costNanos += System.nanoTime() - start;
    labels = costs.labels();
    warnings.addAll(costs.warnings());
    PottsSolver solver = new PottsSolver(costs.problem(), settings.solver(), workers, memory);
    record(solver.solve(), solver);
    byte[] slots =
        image
            .withChannels(settings.costs().channels())
            .withoutMissing(new LabelMap(image.grid(), labels, solver.slots()))
            .slots();
    solveNanos += System.nanoTime() - start;

    compareSeams(tile, window, slots, store);
    byte[] own = window.copy(slots, tile, new byte[tile.size()]);
    for (byte slot : own) {
      counts[slot]++;
    }
    store.write(tile, own);
    exports.addSoft(
        tile,
        () ->
            Image.of(
                tile.grid(plan.grid().spacing()),
                Float.SIZE,
                Arrays.stream(solver.softLabels())
                    .map(u -> window.copy(u, tile, new float[tile.size()]))
                    .toArray(float[][]::new)),
        labels);
  }

  private void record(StopReason reason, PottsSolver solver) {
    workers.checkCancelled();
    List<Progress> trace = solver.trace();
    Divergence.check(reason, trace.size());
    mostIterations = Math.max(mostIterations, trace.size());
    unconverged += reason.converged() ? 0 : 1;
    if (worst == null || solver.gap() > worst.gap()) {
      worst =
          new TiledResult.Ending(
              trace.size(),
              reason,
              solver.gap(),
              trace.get(trace.size() - 1).ade(),
              solver.stepProduct(),
              solver.kernelName());
    }
  }

  /** Compares the window's labels just before the tile with those that the tiles there gave. */
  private void compareSeams(Box tile, Box window, byte[] slots, ChunkStore store) {
    for (int axis = 0; axis < 3; axis++) {
      Box seam = tile.layerBefore(axis);
      int[] theirs = store.read(seam);
      byte[] ours = window.copy(slots, seam, new byte[theirs.length]);
      seamVoxels += theirs.length;
      seamDifferences += IntStream.range(0, ours.length).filter(i -> ours[i] != theirs[i]).count();
    }
  }

  TiledResult result(List<Notice> otherWarnings) {
    warnings.addAll(otherWarnings);
    double agreement = 1 - (double) seamDifferences / Math.max(1, seamVoxels);
    if (unconverged > 0) {
      warnings.add(
          Notice.of(
              unconverged
                  + " of its tiles stopped at the limit of "
                  + mostIterations
                  + " iterations before converging",
              Remedy.MORE_ITERATIONS));
    }
    if (agreement < VISIBLE_SEAMS) {
      warnings.add(
          Notice.of(
              String.format(
                  Locale.ROOT,
                  "its tiles agree on only %.1f%% of the pixels where they meet, so seams may show; more memory allows wider overlaps",
                  100 * agreement)));
    }
    TiledResult.Ending tile = requireNonNull(worst);
    return new TiledResult(
        plan,
        model.recipe(),
        labels,
        Arrays.stream(counts, 1, labels.size() + 1).boxed().toList(),
        new TiledResult.Ending(
            mostIterations,
            unconverged > 0 ? StopReason.ITERATION_LIMIT : tile.stopReason(),
            tile.gap(),
            tile.ade(),
            tile.stepProduct(),
            tile.kernel()),
        agreement,
        costNanos / 1e9,
        solveNanos / 1e9,
        List.copyOf(warnings));
  }
}
