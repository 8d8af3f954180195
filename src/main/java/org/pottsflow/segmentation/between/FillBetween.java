package org.pottsflow.segmentation.between;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Patch;
import org.pottsflow.mark.Slices;
import org.pottsflow.parallel.Workers;
import org.pottsflow.segmentation.Settings;

/**
 * The finished slices of one plane. Filling gives labels to the slices between them, and changes no
 * others.
 *
 * @param finished nobody writes to it once the record exists
 */
public record FillBetween(Plane plane, BitSet finished) {
  /**
   * Another plane than that of x and y needs this share of the labelled voxels to lie beside empty
   * slices.
   */
  private static final double LEAST_EXPOSED = 0.5;

  /** The slices that hold more than background, in the plane in which they were drawn. */
  public static FillBetween ofDrawn(LabelMap labels, int background) {
    Grid grid = labels.grid();
    int ground = Label.slotOf(background, labels.labels());
    int[][] counts = {new int[grid.width()], new int[grid.height()], new int[grid.depth()]};
    Box.of(grid)
        .forEachRow(
            (y, z) -> {
              for (int x = 0, i = grid.index(0, y, z); x < grid.width(); x++, i++) {
                if (labels.slots()[i] != 0 && labels.slots()[i] != ground) {
                  counts[0][x]++;
                  counts[1][y]++;
                  counts[2][z]++;
                }
              }
            });
    return Arrays.stream(Plane.values())
        .filter(plane -> plane == Plane.XY || exposed(counts[plane.normal()]) > LEAST_EXPOSED)
        .map(plane -> new FillBetween(plane, holding(counts[plane.normal()])))
        .max(
            Comparator.comparing(FillBetween::hasGaps)
                .thenComparingDouble(one -> exposed(counts[one.plane.normal()])))
        .orElseThrow();
  }

  /**
   * The slices that are marked as done if there are gaps between those, and else the drawn ones.
   */
  public static FillBetween of(Slices done, LabelMap labels, int background) {
    return Arrays.stream(Plane.values())
        .map(plane -> new FillBetween(plane, done.of(plane)))
        .filter(FillBetween::hasGaps)
        .max(Comparator.comparingInt(marked -> marked.finished.cardinality()))
        .orElseGet(() -> ofDrawn(labels, background));
  }

  private static BitSet holding(int[] counts) {
    BitSet slices = new BitSet();
    IntStream.range(0, counts.length).filter(slice -> counts[slice] > 0).forEach(slices::set);
    return slices;
  }

  /**
   * The share of the voxels that lie beside an empty slice. It is small across the drawn slices.
   */
  private static double exposed(int[] counts) {
    return IntStream.range(0, counts.length)
            .filter(
                k -> (k > 0 && counts[k - 1] == 0) || (k + 1 < counts.length && counts[k + 1] == 0))
            .mapToDouble(k -> counts[k])
            .sum()
        / Math.max(1, IntStream.of(counts).sum());
  }

  /** The slices that filling changes. */
  public BitSet gaps() {
    BitSet gaps = new BitSet();
    gaps.set(Math.max(0, finished.nextSetBit(0)), finished.length());
    gaps.andNot(finished);
    return gaps;
  }

  public boolean hasGaps() {
    return !gaps().isEmpty();
  }

  /**
   * The labels with the gaps filled. What these held is ignored.
   *
   * @param settings give the threads, the channels, and the background, which is one of the labels
   */
  public LabelMap fill(Image image, LabelMap labels, Settings settings) {
    List<Integer> channels = settings.costs().channels();
    Image seen = channels.isEmpty() ? image : image.withChannels(channels);
    byte[] slots = labels.slots().clone();
    int[] slices = finished.stream().toArray();
    try (Workers workers = new Workers(settings.solver().threads())) {
      for (int k = 1; k < slices.length; k++) {
        if (slices[k] - slices[k - 1] > 1) {
          new Gap(seen, labels, settings.costs().background(), plane, slices[k - 1], slices[k])
              .fill(slots, workers);
        }
      }
    }
    return new LabelMap(labels.grid(), labels.labels(), slots);
  }

  /**
   * An image's decisions once it is filled: that result is fixed, and the finished slices are done.
   */
  public Decisions applyTo(Decisions before, LabelMap filled) {
    BitSet gaps = gaps();
    List<Patch> outside =
        before.patches().stream()
            // The filled result has lost their slivers already.
            .map(
                patch ->
                    new Patch(
                        patch.label(), patch.mask().without(plane, gaps), patch.apart(), false))
            .filter(patch -> !patch.mask().isEmpty())
            .toList();
    return Decisions.of(
            FixedResult.of(filled.grid(), FixedResult.Parts.REGIONS, filled::idAt, i -> 0))
        .plus(outside)
        .withDoneSlices(Slices.NONE.with(plane, finished));
  }
}
