package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.filter.Watershed;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Parts touching objects by a watershed. Its relief is the distance from a label's outside, lowered
 * along the image's edges. All lengths are relative to each clump's own typical radius, so a clump
 * is split alike whatever else is in view.
 */
final class ObjectSplitter {

  /**
   * The smoothing of the distance and the image, which keeps a ragged outline or a texture from
   * making peaks.
   */
  private static final float SMOOTHING = 0.125f;

  /** A peak is an object if the relief falls by this share of its height before it rises again. */
  private static final float LEAST_DIP = 0.1f;

  /** A lower peak than this is a bump on another object. */
  private static final float LEAST_PEAK = 0.25f;

  /** The share of the relief that an edge as strong as the label's outline takes away. */
  private static final float EDGE_WEIGHT = 0.3f;

  /**
   * An outline counts as at least so many times its clump's mean edge, or noise would part a faint
   * clump.
   */
  private static final float LEAST_OUTLINE = 2.5f;

  /** Smaller clumps are judged as if they had this radius, as their dents are mostly pixels. */
  private static final float LEAST_RADIUS = 6;

  /** The relief of a clump of any size lies below so many of its radii. */
  private static final float TOP = 8;

  private final Image image;
  private final Grid grid;
  private final boolean oneScale;

  /** With {@code oneScale}, all of a label's clumps share one radius and one outline strength. */
  ObjectSplitter(Image image, boolean oneScale) {
    this.image = image;
    this.oneScale = oneScale;
    grid = image.grid();
  }

  /** A number for each labelled voxel, which differs between the parts of a region. */
  int[] parts(LabelMap labels, Counting counting) {
    int[] parts = new int[grid.size()];
    for (Label label : labels.usedLabels()) {
      LabelMap whole = withInner(labels, label, counting);
      if (whole.labelledCount() < parts.length) {
        // The edges of what lies in an object would part it.
        int[] basins = basins(whole, counting.inside().containsValue(label.id()) ? 0 : EDGE_WEIGHT);
        int slot = Label.slotOf(label.id(), labels.labels());
        for (int i = 0; i < parts.length; i++) {
          parts[i] += labels.slots()[i] == slot ? basins[i] : 0;
        }
      }
    }
    return parts;
  }

  /** One label alone, with the voxels of the labels that lie in it. */
  private LabelMap withInner(LabelMap labels, Label label, Counting counting) {
    byte[] belongs = new byte[labels.labels().size() + 1];
    for (int slot = 1; slot < belongs.length; slot++) {
      belongs[slot] =
          (byte)
              (counting.lineage(labels.labels().get(slot - 1).id()).contains(label.id()) ? 1 : 0);
    }
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = belongs[labels.slots()[i]];
    }
    return new LabelMap(grid, List.of(label), slots);
  }

  private int[] basins(LabelMap label, float edgeWeight) {
    float[] distance = DistanceTransform.of(grid, i -> label.slots()[i] != 0);
    RunLengths runs = new RunLengths(label);
    ConnectedComponents clumps =
        oneScale ? ConnectedComponents.byLabel(runs) : ConnectedComponents.connected(runs, true);
    IntFunction<IntStream> voxels =
        clump -> clumps.runs(clump).flatMap(run -> IntStream.range(runs.start(run), runs.end(run)));
    float[] radii = new float[clumps.count()];
    Map<Float, List<Integer>> bySigma = new TreeMap<>();
    for (int clump = 0; clump < radii.length; clump++) {
      // In a disc, the mean distance from the outside is a third of the radius.
      float radius =
          3 * (float) voxels.apply(clump).mapToDouble(i -> distance[i]).average().orElseThrow();
      radii[clump] = oneScale ? radius : Math.max(LEAST_RADIUS, radius);
      bySigma
          .computeIfAbsent(
              SMOOTHING * (oneScale ? radius : nearestStep(radii[clump])),
              sigma -> new ArrayList<>())
          .add(clump);
    }
    float[] relief = new float[grid.size()];
    bySigma.forEach(
        (sigma, alike) -> {
          float[] smooth = Blur.of(distance, grid, sigma);
          float[] edges = edges(Math.max(1, sigma));
          for (int clump : alike) {
            double own =
                voxels
                    .apply(clump)
                    .filter(i -> distance[i] < 1.5)
                    .mapToDouble(i -> edges[i])
                    .average()
                    .orElse(0);
            double outline =
                oneScale
                    ? own
                    : Math.max(
                        own,
                        LEAST_OUTLINE
                            * voxels
                                .apply(clump)
                                .mapToDouble(i -> edges[i])
                                .average()
                                .orElseThrow());
            float unit = oneScale ? 1 : radii[clump];
            voxels
                .apply(clump)
                .forEach(
                    i -> {
                      float edge = (float) Math.min(1, edges[i] / (outline + Fields.TINY));
                      relief[i] = smooth[i] * (1 - edgeWeight * edge * edge) / unit;
                    });
          }
        });
    float leastPeak = LEAST_PEAK * (oneScale ? radii[0] : 1);
    return Watershed.basins(
        relief,
        oneScale ? ChannelStatistics.of(relief).max() : TOP,
        grid,
        (peak, saddle) -> peak < leastPeak || peak - saddle < LEAST_DIP * peak);
  }

  /** Clumps of about one size share their smoothing, which takes a pass over the image. */
  private static float nearestStep(float radius) {
    return Math.scalb(
        LEAST_RADIUS, (int) Math.round(Math.log(radius / LEAST_RADIUS) / Math.log(2)));
  }

  /** The length of the gradient over all channels, each on the scale of its range. */
  private float[] edges(double sigma) {
    ValueScale[] scales = ValueScale.robust(image);
    float[] squares = new float[grid.size()];
    for (int c = 0; c < scales.length; c++) {
      float[] values = scales[c].apply(image.channel(c), 0, grid.size());
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(-1, Math.min(2, values[i]));
      }
      Flood.fillMissing(values, grid);
      float[] smooth = Blur.of(values, grid, sigma);
      for (int axis = 0; axis < grid.axes(); axis++) {
        float[] slope = Derivatives.along(smooth, grid, axis);
        Fields.addProducts(squares, 1, slope, slope);
      }
    }
    return Fields.roots(squares);
  }
}
