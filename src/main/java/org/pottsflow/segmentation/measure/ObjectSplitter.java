package org.pottsflow.segmentation.measure;

import java.util.stream.IntStream;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.filter.Watershed;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/**
 * Parts touching objects by a watershed. Its relief is the distance from a label's outside, lowered
 * along the image's edges. All lengths are relative to the label's own typical radius.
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

  private ObjectSplitter() {}

  /** A number for each labelled voxel, which differs between the parts of a region. */
  static int[] parts(Image image, LabelMap labels) {
    int[] parts = new int[labels.grid().size()];
    int[] counts = labels.counts();
    for (int slot = 1; slot <= counts.length; slot++) {
      if (counts[slot - 1] > 0 && counts[slot - 1] < parts.length) {
        int[] basins = basins(image, labels.slots(), slot);
        for (int i = 0; i < parts.length; i++) {
          parts[i] += basins[i];
        }
      }
    }
    return parts;
  }

  private static int[] basins(Image image, byte[] slots, int slot) {
    Grid grid = image.grid();
    float[] distance = DistanceTransform.of(grid, i -> slots[i] == slot);
    float radius = typicalRadius(distance);
    float[] edges = edges(image, Math.max(1, SMOOTHING * radius));
    double outline =
        IntStream.range(0, slots.length)
            .filter(i -> distance[i] > 0 && distance[i] < 1.5)
            .mapToDouble(i -> edges[i])
            .average()
            .orElse(0);
    float[] relief = Blur.of(distance, grid, SMOOTHING * radius);
    for (int i = 0; i < relief.length; i++) {
      float edge = (float) Math.min(1, edges[i] / (outline + Fields.TINY));
      relief[i] = slots[i] == slot ? relief[i] * (1 - EDGE_WEIGHT * edge * edge) : 0;
    }
    return Watershed.basins(
        relief,
        grid,
        (peak, saddle) -> peak < LEAST_PEAK * radius || peak - saddle < LEAST_DIP * peak);
  }

  /** In a disc, the mean distance from the outside is a third of the radius. */
  private static float typicalRadius(float[] distance) {
    return 3
        * (float)
            IntStream.range(0, distance.length)
                .mapToDouble(i -> distance[i])
                .filter(d -> d > 0)
                .average()
                .orElseThrow();
  }

  /** The length of the gradient over all channels, each on the scale of its range. */
  private static float[] edges(Image image, double sigma) {
    Grid grid = image.grid();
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
