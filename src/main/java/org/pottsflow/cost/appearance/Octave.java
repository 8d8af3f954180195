package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * One level of a Gaussian pyramid.
 *
 * @param channels smoothed by {@link #SIGMA}
 * @param textures the strength of the detail that each finer level lost, the finest first
 */
record Octave(Grid grid, List<float[]> channels, List<float[]> textures) {
  static final double SIGMA = 0.8;

  /** The level of unsmoothed channels. It adds the detail that its own smoothing removes. */
  static Octave of(Grid grid, float[][] channels, List<float[]> textures, Workers workers) {
    float[][] smooth = Blur.each(channels, grid, SIGMA, workers);
    float[] lost = new float[grid.size()];
    for (int c = 0; c < channels.length; c++) {
      Fields.addSquaredDifferences(lost, channels[c], smooth[c]);
    }
    return new Octave(
        grid,
        List.of(smooth),
        Stream.concat(textures.stream(), Stream.of(Fields.roots(lost))).toList());
  }

  /** The level with half the resolution. */
  Octave next(Workers workers) {
    Blocks blocks = Blocks.withEdge(grid, 2);
    return of(
        blocks.coarse(),
        Fields.compute(channels.size(), workers, c -> blocks.average(channels.get(c))),
        List.of(Fields.compute(textures.size(), workers, k -> blocks.average(textures.get(k)))),
        workers);
  }
}
