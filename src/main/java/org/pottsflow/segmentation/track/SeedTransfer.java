package org.pottsflow.segmentation.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * Makes seeds for one time point from the result of its neighbour. Each region is moved to where it
 * fits best. Its core becomes a seed, and so does the background well away from it, but only where
 * the image still looks as it did.
 */
public final class SeedTransfer {
  private static final int WORKING_SIZE = 160_000;

  /**
   * Seeds keep this share of a region's radius from its outline, on both sides, so that it neither
   * grows nor shrinks by itself. Less keeps thin parts; more lets the shape change.
   */
  private static final float MARGIN = 0.35f;

  /**
   * A voxel has changed if it differs by this share of the range, and by several times the usual
   * difference.
   */
  private static final float CHANGE = 0.15f;

  private static final float CHANGE_OVER_USUAL = 4;

  /** A stroke removes the seeds of the label that it corrects within so many radii. */
  private static final float CORRECTION_REACH = 1.5f;

  private final Blocks blocks;
  private final Grid grid;
  private final RegionMatcher matcher;
  private final List<Label> labels;
  private final int backgroundSlot;
  private final float tolerance;

  /** The earlier result with its regions moved. */
  private final byte[] moved;

  private final byte[] seeds;

  /** Where a region has moved to, its radius. */
  private final float[] radii;

  private SeedTransfer(
      Image before, LabelMap result, Image after, int background, Workers workers) {
    blocks = Blocks.atMost(after.grid(), WORKING_SIZE);
    grid = blocks.coarse();
    labels = result.labels();
    NormalizedChannels scale = NormalizedChannels.of(before).around(result);
    float[][] earlier = planes(scale, workers);
    float[][] later =
        planes(
            scale.applyTo(
                after,
                IntStream.range(0, scale.count())
                    .mapToObj(scale::scale)
                    .toArray(ValueScale[]::new)),
            workers);
    int[] sample = Fields.sampleIndices(grid.size(), Fields.SAMPLES);
    for (int c = 0; c < later.length; c++) {
      // A lamp flickers, and a dye bleaches.
      float[] was = earlier[c];
      float[] is = later[c];
      Fields.addScaled(is, 1, Fields.filled(is.length, median(sample, i -> was[i] - is[i])));
    }
    matcher = new RegionMatcher(grid, earlier, later);
    tolerance = Math.max(CHANGE, CHANGE_OVER_USUAL * median(sample, i -> matcher.difference(i, i)));
    backgroundSlot =
        Label.slotOf(background, labels) > 0
            ? Label.slotOf(background, labels)
            : commonestOnBorder(result);
    moved = new byte[grid.size()];
    Arrays.fill(moved, (byte) backgroundSlot);
    seeds = new byte[grid.size()];
    radii = new float[grid.size()];
  }

  /**
   * The seeds of {@code after}: its own strokes, and those that follow from the result of {@code
   * before}.
   *
   * @param strokes their labels include the result's
   * @param background a label's id; without one, the label with the most of the border stays in
   *     place
   */
  public static LabelMap carry(
      Image before,
      LabelMap result,
      Image after,
      LabelMap strokes,
      int background,
      Workers workers) {
    LabelMap earlier = result.withLabels(strokes.labels());
    SeedTransfer transfer = new SeedTransfer(before, earlier, after, background, workers);
    transfer.moveRegions(earlier, workers);
    transfer.seedBackground();
    transfer.yieldTo(strokes);
    return transfer.beneath(strokes);
  }

  private float[][] planes(NormalizedChannels channels, Workers workers) {
    return Blur.each(new CoarseImage(channels, blocks, workers).denoised(), grid, 1, workers);
  }

  private static float median(int[] sample, IntToDoubleFunction value) {
    return (float) Arrays.stream(sample).mapToDouble(value).sorted().toArray()[sample.length / 2];
  }

  private static int commonestOnBorder(LabelMap result) {
    int[] counts = new int[result.labels().size() + 1];
    Arrays.stream(result.grid().border()).forEach(voxel -> counts[result.slots()[voxel]]++);
    return IntStream.range(1, counts.length)
        .boxed()
        .max(Comparator.comparingInt(slot -> counts[slot]))
        .orElseThrow();
  }

  private void moveRegions(LabelMap result, Workers workers) {
    byte[] slots = new byte[grid.size()];
    int[] middles = blocks.middles();
    for (int i = 0; i < slots.length; i++) {
      slots[i] = result.slots()[middles[i]];
    }
    int[] numbers =
        ObjectMap.of(new LabelMap(grid, labels, slots), labels.get(backgroundSlot - 1).id())
            .numbers();
    Map<Byte, float[]> depths = new HashMap<>();
    for (List<Integer> voxels :
        IntStream.range(0, numbers.length)
            .filter(i -> numbers[i] > 0)
            .boxed()
            .collect(Collectors.groupingBy(i -> numbers[i], TreeMap::new, Collectors.toList()))
            .values()) {
      workers.checkCancelled();
      byte slot = slots[voxels.get(0)];
      move(
          voxels.stream().mapToInt(i -> i).toArray(),
          slot,
          depths.computeIfAbsent(slot, own -> DistanceTransform.of(grid, i -> slots[i] == own)));
    }
  }

  private void move(int[] region, byte slot, float[] depth) {
    // A region that fills the image has no finite depth.
    float radius =
        (float)
            Math.min(
                Math.max(grid.width(), grid.height()),
                Arrays.stream(region).mapToDouble(i -> depth[i]).max().orElseThrow());
    RegionMatcher.Shift shift = matcher.match(region, radius);
    for (int voxel : region) {
      int target = shift.apply(grid, voxel);
      if (target >= 0) {
        moved[target] = slot;
        radii[target] = radius;
        seeds[target] =
            depth[voxel] >= MARGIN * radius && matcher.difference(voxel, target) < tolerance
                ? slot
                : 0;
      }
    }
  }

  /** Regions of about one size share a distance transform. */
  private void seedBackground() {
    BitSet near = new BitSet();
    for (float most = largestRadius(); most >= 1; most /= 2) {
      float radius = most;
      float[] distance = DistanceTransform.of(grid, i -> radii[i] <= radius / 2);
      IntStream.range(0, seeds.length)
          .filter(i -> distance[i] <= Math.max(1, MARGIN * radius))
          .forEach(near::set);
    }
    for (int i = near.nextClearBit(0); i < seeds.length; i = near.nextClearBit(i + 1)) {
      seeds[i] = (byte) (matcher.difference(i, i) < tolerance ? backgroundSlot : 0);
    }
  }

  private float largestRadius() {
    return ChannelStatistics.of(radii).max();
  }

  /** A stroke on a region of another label says that this region is wrong nearby. */
  private void yieldTo(LabelMap strokes) {
    BlockSeeds painted = new BlockSeeds(strokes, blocks, CostSettings.NO_BACKGROUND);
    for (int label = 0; label < painted.labelCount(); label++) {
      int slot = Label.slotOf(painted.labels().get(label).id(), labels);
      BitSet corrections = new BitSet();
      Arrays.stream(painted.blocks(label)).filter(i -> moved[i] != slot).forEach(corrections::set);
      float[] distance = DistanceTransform.of(grid, i -> !corrections.get(i));
      float ofBackground =
          largestRadius() > 0 ? largestRadius() : Math.max(grid.width(), grid.height()) / 4f;
      for (int i = 0; i < seeds.length; i++) {
        if (seeds[i] != slot
            && distance[i]
                < CORRECTION_REACH * (seeds[i] == backgroundSlot ? ofBackground : radii[i])) {
          seeds[i] = 0;
        }
      }
    }
  }

  /** The seeds at full resolution, with the strokes over them. */
  private LabelMap beneath(LabelMap strokes) {
    Grid fine = blocks.fine();
    byte[] slots = strokes.slots().clone();
    for (int z = 0, i = 0; z < fine.depth(); z++) {
      for (int y = 0; y < fine.height(); y++) {
        for (int x = 0; x < fine.width(); x++, i++) {
          slots[i] = slots[i] != 0 ? slots[i] : seeds[blocks.blockOf(x, y, z)];
        }
      }
    }
    return new LabelMap(strokes.grid(), labels, slots);
  }
}
