package org.pottsflow.cost.appearance;

import java.util.List;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.FieldSet;
import org.pottsflow.image.Grid;

/**
 * Numbers for each block of a coarse image, by which a classifier tells labels apart. They come in
 * any number of levels. Each level is held at its own resolution, and interpolated as it is read.
 */
final class FeatureStack {
  /** How a classifier treats the features. */
  enum Kind {
    /** Each has a unit of its own. */
    FILTERS(AppearanceTuning.NOISE_ON_FILTERS),
    /** Together they are a vector whose distances have a meaning. */
    EMBEDDING(AppearanceTuning.NOISE_ON_EMBEDDING);

    /** What is added to the scaled features in training. */
    final float noise;

    Kind(float noise) {
      this.noise = noise;
    }
  }

  private record Level(Blocks blocks, List<float[]> planes) {}

  private final Grid grid;
  private final List<Level> levels;
  private final int count;
  private final Kind kind;

  /** Each level is stretched over the grid. */
  FeatureStack(Grid grid, List<FieldSet> levels, Kind kind) {
    this.grid = grid;
    this.levels =
        levels.stream()
            .map(level -> new Level(Blocks.between(grid, level.grid()), level.fields()))
            .toList();
    this.kind = kind;
    count = levels.stream().mapToInt(level -> level.fields().size()).sum();
  }

  Grid grid() {
    return grid;
  }

  int count() {
    return count;
  }

  Kind kind() {
    return kind;
  }

  /** By block and feature. */
  float[][] at(int[] blocks) {
    float[][] values = new float[blocks.length][count()];
    int first = 0;
    for (Level level : levels) {
      float[][] planes = level.planes.toArray(float[][]::new);
      for (int k = 0; k < blocks.length; k++) {
        level.blocks.interpolateAt(planes, blocks[k], values[k], first);
      }
      first += planes.length;
    }
    return values;
  }

  Reader reader() {
    return new Reader();
  }

  /** Reads rows for one thread. It is fastest on successive rows. */
  final class Reader {
    private final List<Blocks.Interpolator> interpolators =
        levels.stream()
            .flatMap(level -> level.planes.stream().map(level.blocks::interpolator))
            .toList();

    /** Writes one row of each feature. */
    void readRow(int y, int z, float[][] rows) {
      for (int feature = 0; feature < interpolators.size(); feature++) {
        interpolators.get(feature).readRow(y, z, rows[feature]);
      }
    }
  }
}
