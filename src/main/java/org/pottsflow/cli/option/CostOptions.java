package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import picocli.CommandLine.Option;

/** The flags that say where the costs come from, and how they are shaped. */
public final class CostOptions {
  public static final String SOURCES = "--seeds, --colors, --clusters and --costs";

  @Option(
      names = "--seeds",
      paramLabel = "FILE",
      description = "COSTS from strokes: a label image, a painted layer or an ImageJ ROI set.")
  private @Nullable Path seeds;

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
      names = "--probabilities",
      description = "The planes of --costs hold probabilities, as ilastik and Weka export them.")
  private boolean probabilities;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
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

  /** The source that the flags name, if they name one. */
  public Optional<CostInput> input() {
    if (Stream.of(seeds, colors, clusters, stack).filter(Objects::nonNull).count() > 1) {
      throw new InputException("give only one of " + SOURCES);
    }
    if (probabilities && stack == null) {
      throw new InputException("--probabilities needs --costs");
    }
    if (seeds != null) {
      return Optional.of(new CostInput.Seeds(seeds));
    } else if (stack != null) {
      return Optional.of(new CostInput.Stack(stack, probabilities));
    } else if (clusters != null) {
      return Optional.of(
          new CostInput.Shared(labels("--clusters", clusters), new CostSource.Clusters()));
    }
    return Optional.ofNullable(colors).map(CostOptions::fromColors);
  }

  public CostInput requiredInput() {
    return input().orElseThrow(() -> new InputException("give one of " + SOURCES));
  }

  /** The file or folder that the source names. */
  public Optional<Path> path() {
    return Optional.ofNullable(seeds == null ? stack : seeds);
  }

  public boolean asksFor(SeedModel wanted) {
    return model == wanted;
  }

  public CostSettings applyTo(CostSettings base) {
    Map<Integer, Double> merged = new HashMap<>(base.bias());
    merged.putAll(bias);
    return Converters.checked(
        () ->
            base.withModel(requireNonNullElse(model, base.model()))
                .withEdgeSensitivity(requireNonNullElse(edgeSensitivity, base.edgeSensitivity()))
                .withBias(merged));
  }

  /** Refuses a flag that would do nothing with these costs, since that is a mistake. */
  public void requireEffectOn(List<Label> labels, CostSource source) {
    boolean fromSeeds =
        source instanceof CostSource.Strokes || source instanceof CostSource.Example;
    if (!fromSeeds && (model != null || edgeSensitivity != null)) {
      throw new InputException("--model and --edge-sensitivity apply only to costs from seeds");
    }
    List<Integer> ids = labels.stream().map(Label::id).toList();
    for (int id : bias.keySet()) {
      if (!ids.contains(id)) {
        throw new InputException("--bias names label " + id + ", but the ids are " + ids);
      }
    }
  }

  public static CostInput fromColors(List<Integer> colors) {
    List<Label> labels = labels("--colors", colors.size());
    Map<Integer, Integer> rgbById = new HashMap<>();
    labels.forEach(label -> rgbById.put(label.id(), colors.get(label.id() - 1)));
    return new CostInput.Shared(labels, new CostSource.Colors(rgbById));
  }

  private static List<Label> labels(String flag, int count) {
    if (count < 2 || count > Label.MAX_COUNT) {
      throw new InputException(
          flag + " must give 2 to " + Label.MAX_COUNT + " labels, but gave " + count);
    }
    return Label.numbered(count);
  }
}
