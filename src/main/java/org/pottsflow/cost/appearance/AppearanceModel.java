package org.pottsflow.cost.appearance;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** "Everything that looks like this": a classifier on the {@link FeatureStack}. */
public record AppearanceModel() implements SeedModel {
  /** The boundary weight between blocks where μ is 1: low, so that small things survive. */
  static final float SMOOTHNESS = 6;

  private record Classifier(CoarseImage image, FeatureStack features, float smoothness)
      implements Prepared {
    @Override
    public float[][] costs(BlockSeeds seeds, Workers workers) {
      return new RandomForest(image, features, seeds, workers).costs(features, workers);
    }
  }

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
    return grid.isVolume() ? 600_000 : 300_000;
  }

  @Override
  public int workingFields(int channels, int labels) {
    return FeatureStack.count(channels);
  }

  @Override
  public Prepared prepare(CoarseImage image, double unit, Workers workers) {
    return new Classifier(image, new FeatureStack(image, unit, workers), (float) unit * SMOOTHNESS);
  }

  @Override
  public CostSource forOtherImages(Image image, LabelMap seeds) {
    return new ExampleSource(image, seeds);
  }
}
