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
 * The appearance model's features of each block: tones under even light, and the strength and
 * direction of texture, at several scales. None depends on place, or on statistics of the image
 * other than its light, so what is learnt on one image holds on another.
 */
public final class FeatureStack {
  private static final double[] TONE_SCALES = {0, 1, 2, 4};
  private static final double[] TEXTURE_SCALES = {1.5, 3, 6};
  private static final double[] BAND_SCALES = {1, 2, 4};

  private final Grid grid;
  private final double unit;
  private final List<Supplier<float[]>> recipes = new ArrayList<>();
  private final List<Double> reaches = new ArrayList<>();
  private final float[][] planes;

  /** Measures features whose scales are multiples of {@code unit} blocks. */
  public FeatureStack(CoarseImage scene, double unit, Workers workers) {
    grid = scene.grid();
    this.unit = unit;
    NormalizedChannels source = scene.source();
    float[][] tones = new float[source.count()][];
    for (int c = 0; c < tones.length; c++) {
      workers.checkCancelled();
      IlluminationCorrection even = new IlluminationCorrection(scene, c);
      tones[c] = even.tone;
      addSmoothed(even.tone, TONE_SCALES);
      addSmoothed(even.roughness, TEXTURE_SCALES);
    }
    float[][] fine = tensor(source, scene.blocks(), workers);
    for (double scale : TEXTURE_SCALES) {
      addDirections(fine, scale);
    }
    for (double scale : BAND_SCALES) {
      addBand(tones, scale, workers);
    }
    planes = Fields.compute(recipes.size(), workers, k -> recipes.get(k).get());
    recipes.clear();
  }

  /** The number of features of an image with this many channels. */
  public static int count(int channels) {
    return channels * (TONE_SCALES.length + TEXTURE_SCALES.length)
        + 2 * TEXTURE_SCALES.length
        + 3 * BAND_SCALES.length;
  }

  float[][] planes() {
    return planes;
  }

  /** How far around a block each feature looks, in units. */
  double[] reaches() {
    return reaches.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private void add(double reach, Supplier<float[]> recipe) {
    reaches.add(reach);
    recipes.add(recipe);
  }

  private float[] smooth(float[] field, double scale) {
    return Blur.of(field, grid, scale * unit);
  }

  private void addSmoothed(float[] field, double[] scales) {
    for (double scale : scales) {
      add(scale, () -> smooth(field, scale));
    }
  }

  /** The structure tensor in each block, as its trace, ∂x² − ∂y² and 2 ∂x ∂y. */
  private static float[][] tensor(NormalizedChannels tones, Blocks blocks, Workers workers) {
    Blocks.Rows rows =
        (y, z) -> {
          GradientRow row = new GradientRow(tones, y, z);
          float[][] tensor = new float[3][tones.grid().width()];
          for (int c = 0; c < tones.count(); c++) {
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
  private void addDirections(float[][] tensor, double scale) {
    for (float[] part : List.of(tensor[1], tensor[2])) {
      add(
          2 * scale,
          () -> {
            float[] direction = smooth(part, scale);
            Fields.divide(direction, smooth(tensor[0], scale), Fields.TINY);
            return direction;
          });
    }
  }

  /** The strength and direction of the texture that is left after smoothing at this scale. */
  private void addBand(float[][] tones, double scale, Workers workers) {
    float[][] band = Blur.each(tones, grid, scale * unit, workers);
    float[][] tensor = tensor(NormalizedChannels.of(grid, band), Blocks.withEdge(grid, 1), workers);
    add(4 * scale, () -> Fields.logarithms(smooth(tensor[0], 3 * scale), 1, Fields.TINY / 100));
    addDirections(tensor, 3 * scale);
  }
}
