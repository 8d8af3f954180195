package org.pottsflow.cost.object;

import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.BlockModel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.learned.EmbeddingPyramid;
import org.pottsflow.parallel.Workers;

/** "The things that I marked": a label is cheap where it resembles its strokes and is near them. */
public record ObjectModel() implements BlockModel {
  @Override
  public String name() {
    return "object";
  }

  @Override
  public String title() {
    return "Marked objects";
  }

  @Override
  public String explanation() {
    return "Finds the things that you paint on, and only those.";
  }

  @Override
  public int workingSize(Grid grid) {
    return grid.isVolume() ? 160_000 : CostBuilder.PREVIEW_VOXELS;
  }

  @Override
  public int workingFields(int channels, int labels) {
    return 6 * labels + 8 + EmbeddingPyramid.fieldsHeld(channels);
  }

  @Override
  public Prepared prepare(CoarseImage image, Workers workers) {
    return new OnImage(image, workers);
  }

  /** It does without the network until that has run. */
  private static final class OnImage implements Prepared {

    private final ObjectCosts plain;
    private final EmbeddingPyramid embeddings;
    private @Nullable ObjectCosts whole;

    OnImage(CoarseImage image, Workers workers) {
      plain = new ObjectCosts(image, workers);
      Grid grid = image.grid();
      embeddings =
          new EmbeddingPyramid(
              grid,
              image.means(),
              EmbeddingPyramid.contrasts(grid, image.means(), ObjectTuning.NETWORK_LEVELS));
    }

    @Override
    public BlockCosts costs(BlockSeeds seeds, Workers workers) {
      return whole(workers).costs(seeds, workers);
    }

    @Override
    public Prepared atOnce() {
      return whole == null ? plain : this;
    }

    @Override
    public void complete(Workers workers) {
      whole(workers);
    }

    private ObjectCosts whole(Workers workers) {
      if (whole == null) {
        whole = plain.with(embeddings.levels(workers), workers);
      }
      return whole;
    }
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    throw new InputException("the object model needs seeds for each image");
  }
}
