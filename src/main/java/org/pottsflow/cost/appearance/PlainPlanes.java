package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * The kinds of plane that a {@link NearestMeanRule} can use, the sharpest first. Each is computed
 * on first use.
 */
final class PlainPlanes {
  /** Planes, and the σ that they are smoothed by. */
  private record Kind(double sigma, Supplier<float[][]> unsmoothed) {}

  private static final int EVENLY_LIT = 1;

  private final Grid grid;
  private final List<Kind> kinds;
  private final Map<Integer, float[][]> made = new HashMap<>();

  PlainPlanes(CoarseImage image) {
    grid = image.grid();
    kinds =
        List.of(
            new Kind(AppearanceTuning.FINEST_SIGMA, image::means),
            new Kind(AppearanceTuning.FINEST_SIGMA, () -> IlluminationCorrection.evenlyLit(image)),
            new Kind(2.5 * AppearanceTuning.FINEST_SIGMA, image::means),
            new Kind(4 * AppearanceTuning.FINEST_SIGMA, () -> directions(of(0), image.grid())));
  }

  /**
   * Whether a kind's value at a voxel depends on its surroundings alone. The light is fitted to the
   * whole image.
   */
  boolean isLocal(int kind) {
    return kind != EVENLY_LIT;
  }

  int kinds() {
    return kinds.size();
  }

  /** The least half-width, in blocks, of a structure whose outline a kind keeps in place. */
  double resolution(int kind) {
    return kinds.get(kind).sigma > AppearanceTuning.FINEST_SIGMA ? 2 * kinds.get(kind).sigma : 0;
  }

  float[][] of(int kind) {
    float[][] planes = made.get(kind);
    if (planes == null) {
      planes =
          Arrays.stream(kinds.get(kind).unsmoothed.get())
              .map(plane -> Blur.of(plane, grid, kinds.get(kind).sigma))
              .toArray(float[][]::new);
      made.put(kind, planes);
    }
    return planes;
  }

  /**
   * The main direction of the gradient nearby, within a slice. The classifier does not see it, as
   * most things can lie at any angle.
   */
  private static float[][] directions(float[][] channels, Grid grid) {
    float[] straight = new float[grid.size()];
    float[] diagonal = new float[grid.size()];
    for (float[] channel : channels) {
      float[] dx = Derivatives.along(channel, grid, 0);
      float[] dy = Derivatives.along(channel, grid, 1);
      Fields.addProducts(straight, 1, dx, dx);
      Fields.addProducts(straight, -1, dy, dy);
      Fields.addProducts(diagonal, 2, dx, dy);
    }
    return new float[][] {straight, diagonal};
  }
}
