package org.pottsflow.cost.appearance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.GradientRow;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model's features of each block: values under even light, and the strength and
 * direction of texture, at several scales. None depends on place, or on statistics of the image
 * other than its light, so what is learnt on one image holds on another.
 */
final class FeatureStack {
  private static final double[] VALUE_SCALES = {0, 1, 2, 4};
  private static final double[] TEXTURE_SCALES = {1.5, 3, 6};
  private static final double[] BAND_SCALES = {1, 2, 4};
  private static final int GRADIENT_MARGIN = 1;

  private record Filtered(double scale, int margin, Supplier<float[]> filter) implements Feature {
    @Override
    public float[] compute() {
      return filter.get();
    }
  }

  private final Grid grid;
  private final double unit;
  private final double[] scales;
  private final int margin;
  private final float[][] planes;

  /** Measures features whose scales are multiples of {@code unit} blocks. */
  FeatureStack(CoarseImage image, double unit, Workers workers) {
    grid = image.grid();
    this.unit = unit;
    NormalizedChannels source = image.source();
    List<Feature> features = new ArrayList<>();
    float[][] channels = new float[source.count()][];
    for (int c = 0; c < channels.length; c++) {
      workers.checkCancelled();
      IlluminationCorrection even = new IlluminationCorrection(image, c);
      channels[c] = even.channel;
      features.addAll(smoothed(even.channel, VALUE_SCALES, 0));
      features.addAll(smoothed(even.roughness, TEXTURE_SCALES, GRADIENT_MARGIN));
    }
    float[][] fine = tensor(source, image.blocks(), workers);
    for (double scale : TEXTURE_SCALES) {
      features.addAll(directions(fine, scale, GRADIENT_MARGIN));
    }
    for (double scale : BAND_SCALES) {
      features.addAll(band(channels, scale, workers));
    }
    planes = Fields.compute(features.size(), workers, k -> features.get(k).compute());
    scales = features.stream().mapToDouble(Feature::scale).toArray();
    margin = features.stream().mapToInt(Feature::margin).max().orElse(0);
  }

  /** The number of features of an image with this many channels. */
  static int count(int channels) {
    return channels * (VALUE_SCALES.length + TEXTURE_SCALES.length)
        + 2 * TEXTURE_SCALES.length
        + 3 * BAND_SCALES.length;
  }

  float[][] planes() {
    return planes;
  }

  /** Each feature's {@link Feature#scale}. */
  double[] scales() {
    return scales;
  }

  /** The widest {@link Feature#margin}. */
  int margin() {
    return margin;
  }

  private float[] smooth(float[] field, double scale) {
    return Blur.of(field, grid, scale * unit);
  }

  private List<Feature> smoothed(float[] field, double[] scales, int fieldMargin) {
    List<Feature> features = new ArrayList<>();
    for (double scale : scales) {
      int reach = fieldMargin + Blur.margin(scale * unit);
      features.add(new Filtered(scale, reach, () -> smooth(field, scale)));
    }
    return features;
  }

  /** The structure tensor in each block, as its trace, ∂x² − ∂y² and 2 ∂x ∂y. */
  private static float[][] tensor(NormalizedChannels channels, Blocks blocks, Workers workers) {
    Blocks.Rows rows =
        (y, z) -> {
          GradientRow row = new GradientRow(channels, y, z);
          float[][] tensor = new float[3][channels.grid().width()];
          for (int c = 0; c < channels.count(); c++) {
            Fields.addProducts(tensor[0], 1, row.alongX[c], row.alongX[c]);
            Fields.addProducts(tensor[1], -2, row.alongY[c], row.alongY[c]);
            Fields.addProducts(tensor[0], 1, row.alongY[c], row.alongY[c]);
            Fields.addProducts(tensor[2], 2, row.alongX[c], row.alongY[c]);
          }
          Fields.addScaled(tensor[1], 1, tensor[0]);
          return tensor;
        };
    float[][] tensor = blocks.average(3, rows, workers);
    Arrays.stream(tensor).forEach(plane -> Flood.fillMissing(plane, blocks.coarse()));
    return tensor;
  }

  /** How much more the texture runs along one axis than the other, and likewise the diagonals. */
  private List<Feature> directions(float[][] tensor, double scale, int tensorMargin) {
    List<Feature> features = new ArrayList<>();
    for (float[] part : List.of(tensor[1], tensor[2])) {
      features.add(
          new Filtered(
              2 * scale,
              tensorMargin + Blur.margin(scale * unit),
              () -> {
                float[] direction = smooth(part, scale);
                Fields.divide(direction, smooth(tensor[0], scale), Fields.TINY);
                return direction;
              }));
    }
    return features;
  }

  /** The strength and direction of the texture that is left after smoothing at this scale. */
  private List<Feature> band(float[][] channels, double scale, Workers workers) {
    float[][] band = Blur.each(channels, grid, scale * unit, workers);
    float[][] tensor = tensor(NormalizedChannels.of(grid, band), Blocks.withEdge(grid, 1), workers);
    int tensorMargin = Blur.margin(scale * unit) + GRADIENT_MARGIN;
    List<Feature> features = new ArrayList<>();
    features.add(
        new Filtered(
            4 * scale,
            tensorMargin + Blur.margin(3 * scale * unit),
            () -> Fields.logarithms(smooth(tensor[0], 3 * scale), 1, Fields.TINY / 100)));
    features.addAll(directions(tensor, 3 * scale, tensorMargin));
    return features;
  }
}
