package org.pottsflow.cost.pixel;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;

/** Costs that each voxel has from its own values alone. */
@FunctionalInterface
public interface PixelCosts {
  /** Writes the costs of {@code length} voxels, starting at the flat index {@code from}. */
  void read(int from, int length, float[][] costs);

  /** These costs with the request's μ everywhere. */
  default Costs forLabels(List<Label> labels, CostRequest request) {
    float mu = (float) request.settings().mu();
    return new Costs(labels, new Uniform(this, request.image().grid(), labels.size(), mu));
  }

  /** The memory of one scaled row of so many channels on each core. */
  static long bytesNeeded(Grid grid, int channels) {
    return (long) Float.BYTES * channels * grid.width() * Workers.count(0);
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
