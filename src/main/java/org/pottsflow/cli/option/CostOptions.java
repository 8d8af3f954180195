package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.work.Recipe;
import picocli.CommandLine.Option;

/** The flags that say where the costs come from, and how they are shaped. */
public final class CostOptions {
  public static final String SOURCES =
      "--seeds, --colors, --clusters, --costs, --from-labels and --from-instances";

  @Option(
      names = "--seeds",
      paramLabel = "FILE",
      description =
          "COSTS from strokes: a label image, a painted layer or copy, ImageJ ROIs, GeoJSON or labelme's JSON.")
  private @Nullable Path seeds;

  @Option(
      names = "--unlabelled",
      paramLabel = "V",
      split = ",",
      description =
          "The values of a seed image that mean no seed. 0, if not among them, is the background.")
  private Set<Integer> unlabelled = new HashSet<>();

  @Option(
      names = "--colors",
      paramLabel = "#rrggbb",
      split = ",",
      converter = Converters.Color.class,
      description = "COSTS from one colour for each label; the ids are 1, 2, ... in this order.")
  private @Nullable List<Integer> colors;

  @Option(
      names = "--clusters",
      paramLabel = "M",
      description = "COSTS from M automatic clusters, numbered from dark to bright.")
  private @Nullable Integer clusters;

  @Option(
      names = "--costs",
      paramLabel = "STACK",
      description = "COSTS from another tool: an image with one plane for each label.")
  private @Nullable Path stack;

  @Option(
      names = "--from-labels",
      paramLabel = "FILE",
      description = "In place of COSTS, start from this finished label image. 0 is the background.")
  private @Nullable Path fromLabels;

  @Option(
      names = "--from-instances",
      paramLabel = "FILE",
      description = "The same, where each value is one object of label 1, and keeps its number.")
  private @Nullable Path fromInstances;

  @Option(
      names = "--fill-between",
      description = "With --from-labels, fill the empty slices between those that hold labels.")
  private boolean fillBetween;

  @Option(
      names = "--probabilities",
      description = "The planes of --costs hold probabilities, as ilastik and Weka export them.")
  private boolean probabilities;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      converter = Converters.Model.class,
      completionCandidates = Converters.Model.class,
      description =
          "How seeds are read: object (the things that you marked; the default) or appearance"
              + " (everything that looks like them).")
  private @Nullable SeedModel model;

  @Option(
      names = "--edge-sensitivity",
      paramLabel = "K",
      description = "How strongly boundaries from seeds follow edges, from 0 to 10.")
  private @Nullable Double edgeSensitivity;

  @Option(
      names = "--bias",
      paramLabel = "ID=B",
      split = ",",
      description = "Lower a label's cost by B, so that it grows. A negative B shrinks it.")
  private Map<Integer, Double> bias = new HashMap<>();

  @Option(
      names = "--background",
      paramLabel = "ID",
      description =
          "The label that takes what no other explains. It is written as 0, and has no objects or"
              + " outlines.")
  private @Nullable Integer background;

  @Option(
      names = "--channels",
      paramLabel = "C",
      split = ",",
      description = "Segment by these channels alone, counted from 1.")
  private @Nullable List<Integer> channels;

  @Option(
      names = "--normalize",
      paramLabel = "MODE",
      description =
          "How other images' values are matched to the painted one's: fading (the default: as they are, but slow fading in a series is followed), none, ground, exposure or range.")
  private @Nullable Normalization normalization;

  /** Whether the flags name a source. */
  public boolean hasSource() {
    long given =
        Stream.of(seeds, colors, clusters, stack, fromLabels, fromInstances)
            .filter(Objects::nonNull)
            .count();
    if (given > 1) {
      throw new InputException("give only one of " + SOURCES);
    }
    if (probabilities && stack == null) {
      throw new InputException("--probabilities needs --costs");
    }
    if (fillBetween && fromLabels == null) {
      throw new InputException("--fill-between needs --from-labels");
    }
    if (!unlabelled.isEmpty() && seeds == null) {
      throw new InputException("--unlabelled needs --seeds");
    }
    return given == 1;
  }

  public void requireSource() {
    if (!hasSource()) {
      throw new InputException("give one of " + SOURCES);
    }
  }

  /** A recipe with the source that the flags name, if that needs no file. */
  public Optional<Recipe> withoutFile(Recipe base) {
    return clusters != null
        ? Optional.of(withClusters(base, clusters))
        : Optional.ofNullable(colors).map(given -> withColors(base, given));
  }

  public static Recipe withColors(Recipe base, List<Integer> colors) {
    return numbered(
        "--colors", () -> base.withNumbered(colors.size(), ColorSource.numbered(colors)));
  }

  public static Recipe withClusters(Recipe base, int count) {
    return numbered("--clusters", () -> base.withNumbered(count, new ClusterSource()));
  }

  private static Recipe numbered(String flag, Supplier<Recipe> recipe) {
    try {
      return recipe.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(flag + ": " + e.getMessage(), e);
    }
  }

  Set<Integer> unlabelled() {
    return unlabelled;
  }

  boolean probabilities() {
    return probabilities;
  }

  public Optional<Path> seeds() {
    return Optional.ofNullable(seeds);
  }

  /** The file or folder that the source names. */
  public Optional<Path> path() {
    return Stream.of(seeds, stack, fromLabels, fromInstances).filter(Objects::nonNull).findFirst();
  }

  /** Whether that holds a finished segmentation. */
  public boolean namesSegmentation() {
    return fromLabels != null || fromInstances != null;
  }

  boolean fillsBetween() {
    return fillBetween;
  }

  boolean namesInstances() {
    return fromInstances != null;
  }

  public Optional<SeedModel> model() {
    return Optional.ofNullable(model);
  }

  public CostSettings applyTo(CostSettings base) {
    Map<Integer, Double> merged = new HashMap<>(base.bias());
    merged.putAll(bias);
    return Converters.checked(
        () ->
            base.withEdgeSensitivity(requireNonNullElse(edgeSensitivity, base.edgeSensitivity()))
                .withBias(merged)
                .withNormalization(requireNonNullElse(normalization, base.normalization()))
                .withBackground(requireNonNullElse(background, base.background()))
                .withChannels(
                    channels == null
                        ? base.channels()
                        : channels.stream().map(c -> c - 1).toList()));
  }

  /** Refuses a flag that would do nothing with these costs, since that is a mistake. */
  public void requireEffectOn(Recipe recipe) {
    CostSource source = recipe.source();
    if ((source.modelName().isEmpty() || namesSegmentation())
        && (model != null || edgeSensitivity != null)) {
      throw new InputException("--model and --edge-sensitivity apply only to costs from seeds");
    }
    if (normalization != null
        && normalization != Normalization.NONE
        && !source.learnsFromExamples()
        && !(source instanceof ExampleSource)) {
      throw new InputException("--normalize applies only to --model appearance");
    }
    if (channels != null && !source.readsImage()) {
      throw new InputException("--channels does not apply to costs from a file");
    }
    List<Integer> ids = recipe.labels().stream().map(Label::id).toList();
    if (background != null
        && background != CostSettings.NO_BACKGROUND
        && !ids.contains(background)) {
      throw new InputException("--background is " + background + ", but the ids are " + ids);
    }
    for (int id : bias.keySet()) {
      if (!ids.contains(id)) {
        throw new InputException("--bias names label " + id + ", but the ids are " + ids);
      }
    }
  }
}
