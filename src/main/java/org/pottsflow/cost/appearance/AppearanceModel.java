package org.pottsflow.cost.appearance;

import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.BlockModel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** "Everything that looks like this": an {@link AppearanceFit} on the {@link FeatureStack}. */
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

  /** A power of two, so that halving it ends at single voxels. */
  @Override
  public double firstEdge(Grid grid) {
    double edge = 1;
    while (Blocks.withEdge(grid, edge).coarse().size() > workingSize(grid)) {
      edge *= 2;
    }
    return edge;
  }

  @Override
  public int workingFields(int channels, int labels) {
    return FeatureStack.fieldsHeld(channels) + 3 * channels + 2;
  }

  @Override
  public Prepared prepare(CoarseImage image, Workers pool) {
    ImageFeatures features = new ImageFeatures(image, pool);
    return (seeds, workers) -> new AppearanceFit(features, seeds, workers).ownCosts();
  }

  @Override
  public CostSource forOtherImages(Image image, LabelMap seeds) {
    return new ExampleSource(image, seeds);
  }
}
