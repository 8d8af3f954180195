package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/** Measures how thick the structures under the strokes are. */
final class StructureSize {

  private static final int CHORDS = 200;

  private static final int DIRECTIONS = 8;

  private StructureSize() {}

  /**
   * The half-width of each label's structures, in blocks: half the median of the shortest chord
   * through a block within its slice. The background gets the least of the others. A label that is
   * not in the image gets +∞.
   */
  static float[] halfWidths(
      float[][] probabilities, Grid grid, BlockSeeds seeds, int background, Workers workers) {
    float[][] smooth = Blur.each(probabilities, grid, 1, workers);
    byte[] likeliest = new byte[grid.size()];
    for (int i = 0; i < likeliest.length; i++) {
      likeliest[i] = (byte) Probabilities.likeliest(smooth, i);
    }
    int[] anywhere = Fields.sampleIndices(grid.size(), SeedSamples.UNPAINTED);
    float[] halfWidths = Fields.filled(smooth.length, Float.POSITIVE_INFINITY);
    for (int label = 0; label < smooth.length; label++) {
      if (label != background) {
        int own = label;
        IntPredicate inside = i -> likeliest[i] == own;
        int[] painted = Fields.sample(seeds.blocks(label), CHORDS);
        int[] held = Fields.sample(Arrays.stream(anywhere).filter(inside).toArray(), CHORDS);
        if (painted.length + held.length == 0) {
          continue;
        }
        double marked = medianChord(grid, painted.length == 0 ? held : painted, inside);
        double rest = held.length == 0 ? marked : medianChord(grid, held, inside);
        halfWidths[label] =
            (float)
                (StrictMath.pow(marked, 1 - AppearanceTuning.WEIGHT_OF_REST)
                    * StrictMath.pow(rest, AppearanceTuning.WEIGHT_OF_REST)
                    / 2);
        halfWidths[background] = Math.min(halfWidths[background], halfWidths[label]);
      }
    }
    return halfWidths;
  }

  private static double medianChord(Grid grid, int[] voxels, IntPredicate inside) {
    return Arrays.stream(voxels)
        .mapToDouble(voxel -> shortestChord(grid, voxel, inside))
        .sorted()
        .toArray()[voxels.length / 2];
  }

  private static double shortestChord(Grid grid, int voxel, IntPredicate inside) {
    if (!inside.test(voxel)) {
      return 0;
    }
    int shortest = grid.width() + grid.height();
    for (int k = 0; k < DIRECTIONS; k++) {
      double dx = StrictMath.cos(Math.PI * k / DIRECTIONS);
      double dy = StrictMath.sin(Math.PI * k / DIRECTIONS);
      int ahead = reach(grid, voxel, dx, dy, shortest, inside);
      shortest = Math.min(shortest, 1 + ahead + reach(grid, voxel, -dx, -dy, shortest, inside));
    }
    return shortest;
  }

  /** How many steps from a voxel stay inside the structure and the image, up to a limit. */
  private static int reach(
      Grid grid, int voxel, double dx, double dy, int limit, IntPredicate inside) {
    int z = voxel / grid.sliceSize();
    for (int steps = 0; steps < limit; steps++) {
      int x = voxel % grid.width() + (int) Math.round((steps + 1) * dx);
      int y = voxel / grid.width() % grid.height() + (int) Math.round((steps + 1) * dy);
      if (x < 0
          || y < 0
          || x >= grid.width()
          || y >= grid.height()
          || !inside.test(grid.index(x, y, z))) {
        return steps;
      }
    }
    return limit;
  }
}
