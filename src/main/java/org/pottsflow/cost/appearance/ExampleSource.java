package org.pottsflow.cost.appearance;

import java.util.Optional;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/** The appearance model as learnt from seeds on another image, so that it serves a whole folder. */
public record ExampleSource(Image image, LabelMap seeds) implements CostSource {
  public static final String KEY = "example";

  private static final AppearanceModel MODEL = new AppearanceModel();

  public static ExampleSource read(ParameterReader in) {
    LabelMap seeds = in.seeds("seeds");
    return new ExampleSource(in.image("image", seeds), seeds);
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public String title() {
    return "Example image";
  }

  @Override
  public String explanation() {
    return "Finds everything that looks like the strokes on another image.";
  }

  @Override
  public Optional<String> modelName() {
    return MODEL.modelName();
  }

  @Override
  public void describe(ParameterWriter out) {
    out.file("image");
    out.seeds("seeds", seeds);
  }

  @Override
  public Optional<String> missingStep(int labels, int seededLabels) {
    return Optional.empty();
  }

  @Override
  public long bytesNeeded(Grid grid, int channels, int labels) {
    return MODEL.bytesNeeded(grid, channels, labels);
  }

  @Override
  public long bytesHeld() {
    return image.bytes() + image.grid().size();
  }

  @Override
  public Costs build(CostRequest request) {
    return TrainedExample.apply(this, request);
  }

  @Override
  public CostSource forOtherImages(Image other, LabelMap otherSeeds) {
    return this;
  }
}
