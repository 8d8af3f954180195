package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;

/** The distance from each voxel's tones to the mean of each label's seeds. */
final class FirstModel {
  private FirstModel() {}

  static PottsProblem problem(
      Tones tones, Tones taught, Blocks blocks, BlockSeeds seeds, double mu, Workers workers) {
    float[][] planes = blocks.average(taught.count(), taught::row, workers);
    float[][] means = new float[seeds.labels().size()][planes.length];
    for (int label = 0; label < means.length; label++) {
      for (int c = 0; c < planes.length; c++) {
        float[] plane = planes[c];
        means[label][c] =
            (float)
                Arrays.stream(seeds.of(label))
                    .mapToDouble(i -> plane[i])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
      }
    }
    Grid grid = tones.image().grid();
    PixelCosts distances =
        (from, length, costs) -> {
          float[][] row = tones.row(from / length % grid.height(), from / grid.sliceSize());
          for (int label = 0; label < means.length; label++) {
            Arrays.fill(costs[label], 0);
            for (int c = 0; c < row.length; c++) {
              for (int x = 0; x < length; x++) {
                costs[label][x] += 3 * Math.abs(row[c][x] - means[label][c]);
              }
            }
          }
          PixelCosts.clearMissing(costs, means.length, length);
        };
    return distances.problem(grid, means.length, mu);
  }
}
