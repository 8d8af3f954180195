package org.pottsflow.io.seeds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.TooLargeException;
import org.pottsflow.io.image.FittedLabels;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ParsedFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Remedy;

/** The seeds of an image that is not in memory, as runs along its rows. */
public final class SparseSeeds {
  // A run is x, y, z, its length, and its slot.
  private static final int FIELDS = 5;
  private static final int MOST_RUNS = 5_000_000;

  private final Grid grid;
  private List<Label> labels;
  private int zeroId;
  private int[] runs = new int[0];
  private int length;

  /** No seeds yet, of these labels. */
  public SparseSeeds(Grid grid, List<Label> labels) {
    this.grid = grid;
    this.labels = labels;
  }

  /**
   * Reads any file of seeds that fits in memory, and a label image of any size.
   *
   * @param renumber gives colours and names the ids that they have in other files
   */
  public static SparseSeeds read(
      Path file, SeedRequest request, UnaryOperator<ImportedSeeds> renumber) {
    SparseSeeds seeds = new SparseSeeds(request.grid(), List.of());
    ImportedSeeds whole;
    try {
      whole = renumber.apply(new SeedFile(file).read(request));
    } catch (InputException failure) {
      if (!TooLargeException.caused(failure) || !ImageFiles.isImage(file)) {
        throw failure;
      }
      return ParsedFile.of(file)
          .decode(
              decoder ->
                  seeds.readIds(
                      FittedLabels.of(decoder, request.target(), request.warn()), request));
    }
    seeds.labels = whole.map().labels();
    seeds.zeroId = whole.zeroId();
    seeds.add(Box.of(seeds.grid), whole.map());
    return seeds;
  }

  private SparseSeeds readIds(Decoder decoder, SeedRequest request) throws IOException {
    SampleLayout layout = decoder.layout();
    if (layout.bands().count() > 1
        || layout.orientation() != Orientation.UPRIGHT
        || !layout.stored().sameSize(grid)) {
      throw ReadErrors.unsupported(
          "seeds that do not fit in memory and are no plain label image",
          "save them with one channel, and the image's orientation and axes");
    }
    Set<Integer> unlabelled = request.unlabelled().isEmpty() ? Set.of(0) : request.unlabelled();
    decoder.decode(
        layout.frames() > 1 ? request.target().metadata().frame() : 0,
        (band, x, y, z, values, count) -> {
          for (int from = 0, to = 1; from < count; from = to++) {
            while (to < count && values[to] == values[from]) {
              to++;
            }
            if (!Double.isNaN(values[from])
                && (float) values[from] != (float) decoder.noData()
                && !unlabelled.contains(SeedPixels.wholeNumber(values[from]))) {
              add(x + from, y, z, to - from, (int) values[from]);
            }
          }
        });
    int[] values = IntStream.range(0, length / FIELDS).map(run -> runs[FIELDS * run + 4]).toArray();
    long seeded = IntStream.range(0, values.length).mapToLong(run -> runs[FIELDS * run + 3]).sum();
    if (2 * seeded > grid.voxels() && request.unlabelled().isEmpty()) {
      throw new Refusal("most of its pixels are not 0", Remedy.NAME_UNLABELLED);
    }
    if (values.length > 0) {
      ImportedSeeds byRun =
          new ValueSeeds(new Grid(values.length, 1), decoder.notes(), layout.bands().palette())
              .read(values, new ValueCounts(values), unlabelled);
      labels = byRun.map().labels();
      zeroId = byRun.zeroId();
      IntStream.range(0, values.length)
          .forEach(run -> runs[FIELDS * run + 4] = byRun.map().slots()[run]);
    }
    return this;
  }

  /** Adds the seeds of a region. Those of an id that is not among the labels are left out. */
  public void add(Box region, LabelMap seeds) {
    byte[] slots = seeds.withLabels(labels).slots();
    region.forEachRow(
        (y, z) -> {
          int start = region.index(region.x(), y, z);
          int end = start + region.width();
          for (int from = seeds.nextLabelled(start, end); from < end; ) {
            int to = from + 1;
            while (to < end && slots[to] == slots[from]) {
              to++;
            }
            if (slots[from] != 0) {
              add(region.x() + from - start, y, z, to - from, slots[from]);
            }
            from = seeds.nextLabelled(to, end);
          }
        });
  }

  private void add(int x, int y, int z, int count, int slot) {
    if (length == FIELDS * MOST_RUNS) {
      throw new InputException(
          "its seeds form more than "
              + MOST_RUNS
              + " runs of pixels; paint strokes, not whole regions");
    }
    if (length == runs.length) {
      runs = Arrays.copyOf(runs, 2 * length + FIELDS);
    }
    System.arraycopy(new int[] {x, y, z, count, slot}, 0, runs, length, FIELDS);
    length += FIELDS;
  }

  public List<Label> labels() {
    return labels;
  }

  /** As {@link ImportedSeeds#zeroId}. */
  public int zeroId() {
    return zeroId;
  }

  /** The seeds within a box. */
  public LabelMap in(Box box) {
    byte[] slots = new byte[box.size()];
    for (int at = 0; at < length; at += FIELDS) {
      int from = Math.max(box.x(), runs[at]);
      int to = Math.min(box.endX(), runs[at] + runs[at + 3]);
      if (from < to && box.contains(from, runs[at + 1], runs[at + 2])) {
        int start = box.index(from, runs[at + 1], runs[at + 2]);
        Arrays.fill(slots, start, start + to - from, (byte) runs[at + 4]);
      }
    }
    return new LabelMap(box.grid(grid.spacing()), labels, slots);
  }

  /**
   * At most so many boxes of one size that hold seeds. The labels take turns, and each takes the
   * box with most of its own.
   */
  public List<Box> paintedBoxes(Grid size, int limit) {
    Map<Box, long[]> counts = new LinkedHashMap<>();
    for (int at = 0; at < length; at += FIELDS) {
      Box box =
          Box.around(
              middleOfCell(runs[at] + runs[at + 3] / 2, size.width()),
              middleOfCell(runs[at + 1], size.height()),
              middleOfCell(runs[at + 2], size.depth()),
              size,
              grid);
      counts.computeIfAbsent(box, unseen -> new long[labels.size()])[runs[at + 4] - 1] +=
          runs[at + 3];
    }
    List<Box> chosen = new ArrayList<>();
    for (int turn = 0;
        !counts.isEmpty() && (turn < labels.size() || chosen.size() < limit);
        turn++) {
      int label = turn % labels.size();
      Map.Entry<Box, long[]> best =
          Collections.max(
              counts.entrySet(), Comparator.comparingLong(entry -> entry.getValue()[label]));
      if (best.getValue()[label] > 0) {
        chosen.add(best.getKey());
        counts.remove(best.getKey());
      }
    }
    return chosen;
  }

  private static int middleOfCell(int position, int side) {
    return position / side * side + side / 2;
  }
}
