package org.pottsflow.cost;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** One seed model on one image at one working resolution, with all that needs no seeds prepared. */
final class StrokeReader {
  private final Scene scene;
  private final float smoothness;
  private final Model model;
  private @Nullable Reading last;

  /** Seeds, the blocks that they touch, and what they say. */
  record Reading(LabelMap seeds, BlockSeeds marks, Evidence evidence) {}

  @FunctionalInterface
  private interface Model {
    float[][] costs(BlockSeeds seeds, Workers workers);
  }

  StrokeReader(Tones tones, SeedModel kind, double edge, Workers workers) {
    scene = new Scene(tones, Blocks.withEdge(tones.grid(), edge), workers);
    if (kind == SeedModel.OBJECT) {
      model = new ObjectModel(scene, workers)::costs;
      smoothness = scene.side() * ObjectModel.SMOOTHNESS;
    } else {
      // A preview has larger blocks, and fewer of them make up the same lengths.
      double unit = workingEdge(tones.grid(), kind) / edge;
      Looks looks = new Looks(scene, unit, workers);
      model = (seeds, pool) -> new AppearanceModel(scene, looks, seeds, pool).costs(looks, pool);
      smoothness = (float) unit * AppearanceModel.SMOOTHNESS;
    }
  }

  /** The most blocks that a model works on. Appearance needs more, as its things may be small. */
  static int workingSize(Grid grid, SeedModel kind) {
    if (kind == SeedModel.OBJECT) {
      return grid.isVolume() ? 160_000 : CostBuilder.PREVIEW_VOXELS;
    }
    return grid.isVolume() ? 600_000 : 300_000;
  }

  static double workingEdge(Grid grid, SeedModel kind) {
    return Blocks.edgeFor(grid, workingSize(grid, kind));
  }

  /** Reads seeds. The last answer is kept, as a preview and a change of μ ask for it again. */
  Reading read(LabelMap seeds, Workers workers) {
    if (last == null || !last.seeds.equals(seeds)) {
      BlockSeeds marks = new BlockSeeds(seeds, scene.blocks());
      CostBuilder.requireTwo(marks.labels(), "seeds");
      float[][] costs = model.costs(marks, workers);
      Detail detail = new Detail(scene, costs, marks::voxels, workers);
      Evidence evidence = new Evidence(scene, marks.labels(), List.of(costs), detail, smoothness);
      last = new Reading(seeds, marks, evidence);
    }
    return last;
  }
}
