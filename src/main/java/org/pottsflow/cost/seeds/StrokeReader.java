package org.pottsflow.cost.seeds;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.appearance.FeatureStack;
import org.pottsflow.cost.appearance.RandomForest;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** One seed model on one image at one working resolution, with all that needs no seeds prepared. */
public final class StrokeReader {
  private final CoarseImage scene;
  private final float smoothness;
  private final Model model;
  private @Nullable Reading last;

  /** Seeds, the blocks that they touch, and what they say. */
  public record Reading(LabelMap seeds, BlockSeeds marks, CoarseCosts evidence) {}

  @FunctionalInterface
  private interface Model {
    float[][] costs(BlockSeeds seeds, Workers workers);
  }

  public StrokeReader(NormalizedChannels tones, SeedModel kind, double edge, Workers workers) {
    scene = new CoarseImage(tones, Blocks.withEdge(tones.grid(), edge), workers);
    if (kind == SeedModel.OBJECT) {
      model = new ObjectModel(scene, workers)::costs;
      smoothness = scene.side() * ObjectModel.SMOOTHNESS;
    } else {
      // A preview has larger blocks, and fewer of them make up the same lengths.
      double unit = workingEdge(tones.grid(), kind) / edge;
      FeatureStack looks = new FeatureStack(scene, unit, workers);
      model = (seeds, pool) -> new RandomForest(scene, looks, seeds, pool).costs(looks, pool);
      smoothness = (float) unit * RandomForest.SMOOTHNESS;
    }
  }

  /** The most blocks that a model works on. Appearance needs more, as its things may be small. */
  public static int workingSize(Grid grid, SeedModel kind) {
    if (kind == SeedModel.OBJECT) {
      return grid.isVolume() ? 160_000 : CostBuilder.PREVIEW_VOXELS;
    }
    return grid.isVolume() ? 600_000 : 300_000;
  }

  public static double workingEdge(Grid grid, SeedModel kind) {
    return Blocks.edgeFor(grid, workingSize(grid, kind));
  }

  /** Reads seeds. The last answer is kept, as a preview and a change of μ ask for it again. */
  public Reading read(LabelMap seeds, Workers workers) {
    if (last == null || !last.seeds.equals(seeds)) {
      BlockSeeds marks = new BlockSeeds(seeds, scene.blocks());
      CostBuilder.requireTwo(marks.labels(), "seeds");
      float[][] costs = model.costs(marks, workers);
      BoundaryRefinement detail = new BoundaryRefinement(scene, costs, marks::voxels, workers);
      CoarseCosts evidence =
          new CoarseCosts(scene, marks.labels(), List.of(costs), detail, smoothness);
      last = new Reading(seeds, marks, evidence);
    }
    return last;
  }
}
