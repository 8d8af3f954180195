package org.pottsflow.cost.appearance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The {@link Features} of each block of a coarse image, at scales from one block to about fifty.
 * Each octave's features are held at that octave's resolution, and interpolated as they are read.
 */
final class FeatureStack {
  static final int OCTAVES = 5;

  /** Each octave gets this much more noise in training than the one before it. */
  private static final double NOISE_GROWTH = 1.07;

  private record Level(Blocks blocks, List<float[]> planes) {}

  private final Grid grid;
  private final List<Level> levels = new ArrayList<>();

  FeatureStack(CoarseImage image, Workers workers) {
    grid = image.grid();

    List<float[]> subBlock = new ArrayList<>();
    if (image.blocks().edge() > 1) {
      float[] roughness = new float[grid.size()];
      Arrays.stream(image.roughness()).forEach(plane -> Fields.addScaled(roughness, 1, plane));
      subBlock.add(roughness);
    }
    Octave octave = Octave.of(grid, image.means(), subBlock, workers);
    add(octave, workers);
    while (levels.size() < OCTAVES) {
      octave = octave.next(workers);
      add(octave, workers);
    }
  }

  private void add(Octave octave, Workers workers) {
    List<Feature> features = Features.of(octave);
    float[][][] planes = new float[features.size()][][];
    workers.forRanges(
        features.size(),
        (from, to) -> {
          for (int k = from; k < to; k++) {
            planes[k] = features.get(k).compute(octave).toArray(float[][]::new);
          }
        });

    levels.add(
        new Level(
            Blocks.between(grid, octave.grid()),
            Arrays.stream(planes).flatMap(Arrays::stream).toList()));
  }

  /** The most fields of the first octave's size that the stack takes, also while it is computed. */
  static int fieldsHeld(int channels) {
    return 2 * (4 * channels + 7);
  }

  Grid grid() {
    return grid;
  }

  int count() {
    return firstOf(OCTAVES);
  }

  /** How much noise a feature gets in training, beside 1 in the second octave. */
  float noise(int feature) {
    return (float) StrictMath.pow(NOISE_GROWTH, feature / firstOf(1) - 1);
  }

  /** The index of an octave's first feature. */
  int firstOf(int octave) {
    return octave * levels.get(0).planes.size();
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
