package org.pottsflow.cost.appearance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.FieldSet;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.SymmetricTensor;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Plain filters on a few octaves of a Gaussian pyramid. They know exact values and thin lines,
 * which the network sees less well, and they are quick enough for a preview.
 */
final class FilterBank {
  private FilterBank() {}

  /** The features of each octave, the finest first. */
  static List<FieldSet> of(CoarseImage image, Workers workers) {
    List<FieldSet> octaves = new ArrayList<>();
    FieldSet channels = new FieldSet(image.grid(), List.of(image.means()));
    FieldSet smooth = smoothed(channels, workers);
    FieldSet detail = new FieldSet(image.grid(), List.of(finestDetail(image, smooth)));
    octaves.add(features(smooth, detail, workers));
    while (octaves.size() < AppearanceTuning.OCTAVES) {
      smooth = smoothed(smooth.halved(), workers);
      detail = detail.halved();
      octaves.add(features(smooth, detail, workers));
    }
    return octaves;
  }

  /** The most fields of the image's size that the features take, also while they are computed. */
  static int fieldsHeld(int channels) {
    return 2 * (4 * channels + 3);
  }

  private static FieldSet smoothed(FieldSet channels, Workers workers) {
    return new FieldSet(
        channels.grid(),
        List.of(
            Blur.each(channels.array(), channels.grid(), AppearanceTuning.FINEST_SIGMA, workers)));
  }

  /** The strength of what the blocks lost, or else of what the first smoothing did. */
  private static float[] finestDetail(CoarseImage image, FieldSet smooth) {
    float[] detail = new float[image.grid().size()];
    if (image.blocks().edge() > 1) {
      Arrays.stream(image.roughness()).forEach(plane -> Fields.addScaled(detail, 1, plane));
      return detail;
    }
    for (int c = 0; c < image.means().length; c++) {
      Fields.addSquaredDifferences(detail, image.means()[c], smooth.fields().get(c));
    }
    return Fields.roots(detail);
  }

  private static FieldSet features(FieldSet smooth, FieldSet detail, Workers workers) {
    Grid grid = smooth.grid();
    List<Supplier<List<float[]>>> filters = new ArrayList<>();
    for (float[] channel : smooth.fields()) {
      filters.add(() -> List.of(channel, localContrast(channel, grid)));
      filters.add(() -> curvatures(channel, grid));
    }
    filters.add(
        () -> List.of(Blur.of(detail.fields().get(0), grid, 2 * AppearanceTuning.FINEST_SIGMA)));
    float[][][] fields = new float[filters.size()][][];
    workers.forRanges(
        filters.size(),
        (from, to) -> {
          for (int k = from; k < to; k++) {
            fields[k] = filters.get(k).get().toArray(float[][]::new);
          }
        });
    return new FieldSet(grid, Arrays.stream(fields).flatMap(Arrays::stream).toList());
  }

  /** The mean of a value's surroundings less the value, which uneven light changes little. */
  private static float[] localContrast(float[] values, Grid grid) {
    float[] contrast = Blur.of(values, grid, 4 * AppearanceTuning.FINEST_SIGMA);
    Fields.addScaled(contrast, -1, values);
    return contrast;
  }

  /** The Hessian's extreme eigenvalues, which mark ridges and spots in any direction. */
  private static List<float[]> curvatures(float[] channel, Grid grid) {
    float[] values = Blur.of(channel, grid, AppearanceTuning.FINEST_SIGMA);
    return List.of(
        SymmetricTensor.extremeEigenvalues(
            grid.size(),
            grid.axes(),
            (a, b) ->
                a == b
                    ? Derivatives.twiceAlong(values, grid, a)
                    : Derivatives.along(Derivatives.along(values, grid, b), grid, a)));
  }
}
