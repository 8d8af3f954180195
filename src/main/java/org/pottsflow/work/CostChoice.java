package org.pottsflow.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.segmentation.CostSources;

/**
 * The source that gives the costs. It keeps the model, the colours and the file while another
 * source is in use.
 *
 * @param model the seed model that was chosen last
 */
public record CostChoice(
    CostSource source, SeedModel model, ColorSource colors, @Nullable CostFile file) {

  public static final CostChoice DEFAULT =
      of(CostSources.DEFAULT, CostSources.DEFAULT, Optional.empty());

  /** The choice of {@code source}, which comes from {@code link} if there is one. */
  public static CostChoice of(CostSource source, SeedModel model, Optional<ImageLink> link) {
    CostFile file = link.map(path -> new CostFile(path, source)).orElse(null);
    return new CostChoice(source, model, new ColorSource(Map.of()), file).with(source);
  }

  /** The sources to choose from. */
  public List<CostSource> available() {
    return Stream.concat(
            CostSources.withoutFiles().stream()
                .map(blank -> blank.key().equals(colors.key()) ? colors : blank),
            Stream.ofNullable(file).map(CostFile::source))
        .toList();
  }

  public CostChoice with(CostSource value) {
    return new CostChoice(
        value,
        value instanceof SeedModel chosen ? chosen : model,
        value instanceof ColorSource picked ? picked : colors,
        file);
  }

  public CostChoice withColor(int id, int rgb) {
    Map<Integer, Integer> next = new HashMap<>(colors.rgbById());
    next.put(id, rgb);
    return with(new ColorSource(next));
  }

  public CostChoice withFile(CostFile value) {
    return new CostChoice(value.source(), model, colors, value);
  }

  /** The choice of a model for seeds. A source that is no model stays in use. */
  public CostChoice withModel(SeedModel value) {
    return new CostChoice(value.replacing(source), value, colors, file);
  }

  public boolean usesColors() {
    return source.equals(colors);
  }

  public boolean usesFile() {
    return file != null && source.equals(file.source());
  }

  /** Other colours, without a change of the kind of source. */
  public CostChoice withColors(Map<Integer, Integer> rgbById) {
    ColorSource next = new ColorSource(rgbById);
    return new CostChoice(usesColors() ? next : source, model, next, file);
  }
}
