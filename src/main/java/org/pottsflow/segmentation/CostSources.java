package org.pottsflow.segmentation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.cost.seeds.SeedModel;

/** The cost sources that the commands, the window and project files offer. */
public final class CostSources {
  /** The values of {@code --model}. The first is the default. */
  public static final List<SeedModel> MODELS = List.of(new ObjectModel(), new AppearanceModel());

  public static final SeedModel DEFAULT = MODELS.get(0);

  private static final Map<String, Function<ParameterReader, CostSource>> READERS =
      Map.of(
          SeedModel.KEY, in -> model(in.modelName()),
          ColorSource.KEY, ColorSource::read,
          ClusterSource.KEY, in -> new ClusterSource(),
          StackSource.KEY, StackSource::read,
          ExampleSource.KEY, ExampleSource::read);

  private CostSources() {}

  /** The sources that a new document can choose from. */
  public static List<CostSource> withoutFiles() {
    return Stream.<CostSource>concat(
            MODELS.stream(), Stream.of(new ColorSource(Map.of()), new ClusterSource()))
        .toList();
  }

  /** The model of this name, in any case. Throws {@link IllegalArgumentException} for no model. */
  public static SeedModel model(String name) {
    return MODELS.stream()
        .filter(model -> model.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the model must be "
                        + String.join(" or ", MODELS.stream().map(SeedModel::name).toList())));
  }

  /** The keys that {@link #read} accepts. */
  public static Set<String> keys() {
    return READERS.keySet();
  }

  /** The source that was stored with this key. Throws {@link IllegalArgumentException} for none. */
  public static CostSource read(String key, ParameterReader parameters) {
    Function<ParameterReader, CostSource> reader = READERS.get(key);
    if (reader == null) {
      throw new IllegalArgumentException("its source of costs is unknown");
    }
    return reader.apply(parameters);
  }
}
