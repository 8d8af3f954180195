package org.pottsflow.cost.object;

import java.util.Arrays;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/**
 * A cost for every label but the background, which rises with the distance from the label's strokes
 * in units of their own size. It keeps a label from leaking through a weak boundary.
 */
final class StrokeDistanceCue implements Cue {

  private final float[][] added;

  StrokeDistanceCue(CoarseImage image, BlockSeeds seeds, BorderLabel background, Workers workers) {
    Grid grid = image.grid();
    Geodesics straight = Geodesics.straight(grid, workers);
    added =
        Fields.compute(
            seeds.labelCount(),
            workers,
            label -> {
              if (label == background.label()) {
                return new float[grid.size()];
              }

              int[] blocks = seeds.blocks(label);
              float radius = radius(grid, blocks) + ObjectTuning.DOT_RADIUS * image.side();
              float[] cost =
                  straight.distances(Fields.marking(grid.size(), blocks, 0, Geodesics.UNREACHED));
              float slope = background.dominance() * ObjectTuning.DISTANCE / radius;
              for (int i = 0; i < cost.length; i++) {
                cost[i] = Math.min(ObjectTuning.MOST_DISTANCE, slope * cost[i]);
              }
              return cost;
            });
  }

  /** The root mean square distance of blocks from their centre, along x and y. */
  private static float radius(Grid grid, int[] blocks) {
    Spacing h = grid.relativeSpacing();
    double[] xs = Arrays.stream(blocks).mapToDouble(i -> h.x() * (i % grid.width())).toArray();
    double[] ys =
        Arrays.stream(blocks)
            .map(i -> i / grid.width() % grid.height())
            .mapToDouble(y -> h.y() * y)
            .toArray();
    return (float) Math.sqrt(variance(xs) + variance(ys));
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / values.length;
  }

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    for (int label = 0; label < costs.length; label++) {
      Fields.addScaled(costs[label], 1, added[label]);
    }
  }
}
