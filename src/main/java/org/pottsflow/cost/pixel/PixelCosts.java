package org.pottsflow.cost.pixel;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.potts.PottsProblem;

/** Costs that each voxel has from its own values alone. */
@FunctionalInterface
public interface PixelCosts {
  /** Writes the costs of {@code length} voxels, starting at the flat index {@code from}. */
  void read(int from, int length, float[][] costs);

  /** The problem with these costs and a uniform μ. */
  default PottsProblem problem(Grid grid, int labelCount, double mu) {
    return new Uniform(this, grid, labelCount, (float) mu);
  }

  /** Makes all labels equally cheap where the first one's cost is not finite. */
  static void clearMissing(float[][] costs, int labelCount, int length) {
    float[] first = costs[0];
    for (int x = 0; x < length; x++) {
      if (!(first[x] <= Float.MAX_VALUE)) {
        for (int label = 0; label < labelCount; label++) {
          costs[label][x] = 0;
        }
      }
    }
  }

  /** Pixel costs with one boundary weight everywhere. */
  record Uniform(PixelCosts source, Grid grid, int labelCount, float mu) implements PottsProblem {
    @Override
    public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
      source.read(grid.index(0, y, z), grid.width(), costs);
      Arrays.fill(boundaryWeight, 0, grid.width(), mu);
    }
  }
}
