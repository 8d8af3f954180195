package org.pottsflow.cost.object;

import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.seeds.BlockModel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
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
    return 6 * labels + 8;
  }

  @Override
  public Prepared prepare(CoarseImage image, Workers workers) {
    return new ObjectCosts(image, workers);
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    throw new InputException("the object model needs seeds for each image");
  }
}
