package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.Optional;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/**
 * The appearance model as learnt from the seeds on several images, so that it serves a whole folder
 * or time series.
 */
public record ExampleSource(Examples examples) implements CostSource {
  public static final String KEY = "example";

  private static final AppearanceModel MODEL = new AppearanceModel();

  public ExampleSource(Image image, LabelMap seeds) {
    this(Examples.of(List.of(Example.of(image, seeds))));
  }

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
    // A project has such a source only for a single image. It stores several as its own strokes.
    out.seeds("seeds", examples.all().get(0).seeds());
  }

  @Override
  public Optional<String> missingStep(int labels, int seededLabels) {
    return Optional.empty();
  }

  @Override
  public long bytesNeeded(Grid grid, int channels, int labels) {
    // One example is held beside the image, with its seeds and features.
    return MODEL.bytesNeeded(grid, channels, labels)
        + examples.all().stream()
            .map(Example::grid)
            .mapToLong(
                own ->
                    ((long) Float.BYTES * channels + 1) * own.size()
                        + MODEL.bytesNeeded(own, channels, labels))
            .max()
            .orElse(0);
  }

  @Override
  public Costs build(CostRequest request) {
    return TrainedExample.costs(examples, request);
  }

  @Override
  public Costs preview(CostRequest request, Blocks blocks) {
    return TrainedExample.roughCosts(examples, request).sampled(blocks);
  }

  @Override
  public CostSource forOtherImages(Examples others) {
    return this;
  }

  @Override
  public Optional<TileNeeds> tileNeeds(CostRequest request) {
    return Optional.of(TrainedExample.tileNeeds(examples, request));
  }
}
