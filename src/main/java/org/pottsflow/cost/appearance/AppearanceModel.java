package org.pottsflow.cost.appearance;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.BlockModel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.learned.EmbeddingPyramid;
import org.pottsflow.parallel.Workers;

/** "Everything that looks like this": an {@link AppearanceFit} on the {@link ImageFeatures}. */
public record AppearanceModel() implements BlockModel {
  @Override
  public String name() {
    return "appearance";
  }

  @Override
  public String title() {
    return "Similar appearance";
  }

  @Override
  public String explanation() {
    return "Finds everything that looks like what you paint on.";
  }

  @Override
  public int workingSize(Grid grid) {
    return 600_000;
  }

  @Override
  public double firstEdge(Grid grid) {
    return edgeFor(grid, workingSize(grid));
  }

  /**
   * The least edge that gives at most so many blocks. It is a power of two, so that halving it ends
   * at single voxels.
   */
  static double edgeFor(Grid grid, int blocks) {
    double edge = 1;
    while (Blocks.withEdge(grid, edge).coarse().voxels() > blocks) {
      edge *= 2;
    }
    return edge;
  }

  @Override
  public int workingFields(int channels, int labels) {
    return FilterBank.fieldsHeld(channels)
        + EmbeddingPyramid.fieldsHeld(channels)
        + 3 * channels
        + 2;
  }

  @Override
  public Prepared prepare(CoarseImage image, Workers workers) {
    ImageFeatures plain = new ImageFeatures(image, workers);
    return new OnImage(plain.withNetwork(), plain);
  }

  /** It does without the network until that has run. */
  private record OnImage(ImageFeatures features, ImageFeatures plain) implements Prepared {
    @Override
    public BlockCosts costs(BlockSeeds seeds, Workers workers) {
      ImageSamples samples = new ImageSamples(features, seeds, workers);
      return new AppearanceFit(features, seeds, samples, /* forTiles= */ false, workers).ownCosts();
    }

    @Override
    public Prepared atOnce() {
      return features.embeddings().filter(EmbeddingPyramid::isReady).isPresent()
          ? this
          : new OnImage(plain, plain);
    }

    @Override
    public void complete(Workers workers) {
      features.stacks(workers);
    }
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    return new ExampleSource(examples);
  }

  @Override
  public boolean learnsFromExamples() {
    return true;
  }
}
