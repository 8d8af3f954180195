package org.pottsflow.cost.pixel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;

/**
 * The L1 distance between a voxel's colour and each label's, with components in 0..1. A label
 * without a colour takes no part.
 *
 * @param rgbById 0xRRGGBB by label id
 */
public record ColorSource(Map<Integer, Integer> rgbById) implements CostSource {
  public static final String KEY = "colors";

  public ColorSource {
    rgbById = Map.copyOf(rgbById);
  }

  /** The colours of the labels 1, 2, … in this order. */
  public static ColorSource numbered(List<Integer> colors) {
    Map<Integer, Integer> rgbById = new HashMap<>();
    colors.forEach(rgb -> rgbById.put(rgbById.size() + 1, rgb & 0xFFFFFF));
    return new ColorSource(rgbById);
  }

  public static ColorSource read(ParameterReader in) {
    return new ColorSource(in.colors("colors"));
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public String title() {
    return "Picked colours";
  }

  @Override
  public String explanation() {
    return "Each label takes what is nearest to the colour picked for it.";
  }

  @Override
  public void describe(ParameterWriter out) {
    out.colors("colors", rgbById);
  }

  @Override
  public Optional<String> missingStep(int labels, int seededLabels) {
    return CostSource.stepTowardsTwo(
        rgbById.size(),
        "Click the image with the picker to give this label its colour",
        "Choose a second label and pick its colour from the image");
  }

  @Override
  public long bytesNeeded(Grid grid, int channels, int labels) {
    return PixelCosts.bytesNeeded(grid, 3);
  }

  @Override
  public Costs build(CostRequest request) {
    List<Label> labels =
        request.seeds().labels().stream().filter(label -> rgbById.containsKey(label.id())).toList();
    Costs.requireTwo(labels, "a colour");
    int[] rgb = labels.stream().mapToInt(label -> rgbById.getOrDefault(label.id(), 0)).toArray();
    List<Integer> channels = request.settings().channels();
    ImageCache all = request.allChannels();
    ColorScale scale =
        all.get(
            ColorScale.class, channels, () -> ColorScale.of(all.image(), all.whole(), channels));
    return new ColorCosts(scale, rgb).forLabels(labels, request);
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    return this;
  }

  @Override
  public Optional<TileNeeds> tileNeeds(CostRequest request) {
    return Optional.of(TileNeeds.NONE);
  }
}
