package org.pottsflow.cost.object;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The strokes that are small beside their label's largest one. They are mostly corrections, which
 * say little about the rest of the image.
 */
final class SmallStrokes {

  /** One label's blocks that touch within a slice, and the area of the seeds in them. */
  private record Stroke(List<Integer> blocks, float area) {}

  private final CoarseImage image;
  private final BitSet blocks = new BitSet();

  /** On each small stroke, the negative of its reach. */
  private final float[] starts;

  SmallStrokes(CoarseImage image, BlockSeeds seeds) {
    this.image = image;
    starts = Fields.filled(image.grid().size(), Geodesics.UNREACHED);
    for (int label = 0; label < seeds.labelCount(); label++) {
      List<Stroke> strokes = strokes(seeds.blocks(label), seeds.coverage(label));
      double largest = strokes.stream().mapToDouble(Stroke::area).max().orElseThrow();
      double limit =
          Math.min(
              ObjectTuning.SHARE_OF_LARGEST * largest,
              ObjectTuning.SHARE_OF_IMAGE * image.side() * image.side());
      strokes.stream().filter(stroke -> stroke.area < limit).forEach(this::add);
    }
  }

  private void add(Stroke stroke) {
    for (int block : stroke.blocks) {
      blocks.set(block);
      starts[block] = -ObjectTuning.SMALL_REACH * (float) Math.sqrt(stroke.area);
    }
  }

  /** Groups a label's blocks, and clears {@code coverage} on the way. */
  private List<Stroke> strokes(int[] seeded, float[] coverage) {
    List<Stroke> strokes = new ArrayList<>();
    for (int first : seeded) {
      if (coverage[first] > 0) {
        strokes.add(trace(first, coverage));
      }
    }
    return strokes;
  }

  private Stroke trace(int first, float[] coverage) {
    Grid grid = image.grid();
    List<Integer> found = new ArrayList<>(List.of(first));
    float area = coverage[first];
    coverage[first] = 0;
    for (int next = 0; next < found.size(); next++) {
      int x0 = found.get(next) % grid.width();
      int y0 = found.get(next) / grid.width() % grid.height();
      for (int y = Math.max(0, y0 - 1); y <= Math.min(grid.height() - 1, y0 + 1); y++) {
        for (int x = Math.max(0, x0 - 1); x <= Math.min(grid.width() - 1, x0 + 1); x++) {
          int block = grid.index(x, y, first / grid.sliceSize());
          if (coverage[block] > 0) {
            area += coverage[block];
            coverage[block] = 0;
            found.add(block);
          }
        }
      }
    }
    return new Stroke(found, area);
  }

  BitSet blocks() {
    return blocks;
  }

  /** Keeps {@code costs} near the small strokes, and replaces them by {@code without} elsewhere. */
  void confine(List<float[]> costs, List<float[]> without, Workers workers) {
    float[] distance = Geodesics.straight(image.grid(), workers).distances(starts);
    float fade = ObjectTuning.DOT_RADIUS * image.side();
    for (int i = 0; i < distance.length; i++) {
      float far = Math.max(0, Math.min(1, distance[i] / fade));
      for (int label = 0; label < costs.size(); label++) {
        float[] cost = costs.get(label);
        cost[i] += far * (without.get(label)[i] - cost[i]);
      }
    }
  }
}
