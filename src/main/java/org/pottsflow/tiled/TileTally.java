package org.pottsflow.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.work.Recipe;

/** Keeps the labels of each solved tile, in the order of the plan, and sums up how they went. */
final class TileTally {
  /** With less agreement than this, a user may see the seams. */
  private static final double VISIBLE_SEAMS = 0.98;

  private final ChunkStore store;
  private final Set<Notice> warnings = new LinkedHashSet<>();
  private final long[] counts = new long[Label.MAX_COUNT + 1];
  private final List<TiledResult.Ending> endings = new ArrayList<>();
  private List<Label> labels = List.of();
  private long seamVoxels;
  private long seamDifferences;
  private double costSeconds;
  private double solveSeconds;

  TileTally(ChunkStore store) {
    this.store = store;
  }

  void add(Box tile, SolvedTile solved) {
    labels = solved.labels().labels();
    warnings.addAll(solved.warnings());
    endings.add(solved.ending());
    costSeconds += solved.costSeconds();
    solveSeconds += solved.solveSeconds();
    byte[] slots = solved.labels().slots();
    // The window's labels just before the tile, beside those that the tiles there gave.
    for (int axis = 0; axis < 3; axis++) {
      Box seam = tile.layerBefore(axis);
      int[] theirs = store.read(seam);
      byte[] ours = solved.box().copy(slots, seam, new byte[theirs.length]);
      seamVoxels += theirs.length;
      seamDifferences += IntStream.range(0, ours.length).filter(i -> ours[i] != theirs[i]).count();
    }
    byte[] own = solved.box().copy(slots, tile, new byte[tile.size()]);
    for (byte slot : own) {
      counts[slot]++;
    }
    store.write(tile, own);
  }

  TiledResult result(TilePlan plan, Recipe recipe, List<Notice> otherWarnings) {
    warnings.addAll(otherWarnings);
    double agreement = 1 - (double) seamDifferences / Math.max(1, seamVoxels);
    long unconverged = endings.stream().filter(ending -> !ending.stopReason().converged()).count();
    int vectorLead =
        endings.stream().mapToInt(one -> one.kernel().mostUsed().equals("vector") ? 1 : -1).sum();
    int mostIterations =
        endings.stream().mapToInt(TiledResult.Ending::iterations).max().orElseThrow();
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
    TiledResult.Ending worst =
        Collections.max(endings, Comparator.comparingDouble(TiledResult.Ending::gap));
    return new TiledResult(
        plan,
        recipe,
        labels,
        Arrays.stream(counts, 1, labels.size() + 1).boxed().toList(),
        new TiledResult.Ending(
            mostIterations,
            unconverged > 0 ? StopReason.ITERATION_LIMIT : worst.stopReason(),
            worst.gap(),
            worst.ade(),
            worst.stepProduct(),
            new KernelUse(worst.kernel().offered(), vectorLead > 0 ? "vector" : "scalar")),
        agreement,
        costSeconds,
        solveSeconds,
        List.copyOf(warnings));
  }
}
