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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.io.seeds.FolderIds;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import picocli.CommandLine.Option;

/** The flags that say where the costs come from, and how they are shaped. */
public final class CostOptions {
  public static final String SOURCES = "--seeds, --colors, --clusters and --costs";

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

  /** Whether the flags name a source. */
  public boolean hasSource() {
    long given = Stream.of(seeds, colors, clusters, stack).filter(Objects::nonNull).count();
    if (given > 1) {
      throw new InputException("give only one of " + SOURCES);
    }
    if (probabilities && stack == null) {
      throw new InputException("--probabilities needs --costs");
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

  /** The source that the flags name, if it needs no file. */
  public Optional<LabelledSource> sourceWithoutFile() {
    return clusters != null
        ? Optional.of(LabelledSource.ofClusters(clusters))
        : Optional.ofNullable(colors).map(LabelledSource::ofColors);
  }

  /** The job that the flags describe. {@code usual} reads seeds unless --model is given. */
  public Job load(ImageFile image, SeedModel usual, Settings settings, Consumer<String> warn) {
    requireSource();
    return sourceWithoutFile()
        .map(source -> image.withSource(source, settings))
        .orElseGet(
            () ->
                load(image, path().orElseThrow(), usual, settings, UnaryOperator.identity(), warn));
  }

  /**
   * The same, with {@code file} in place of the file or folder that the flags name.
   *
   * @param renumber gives seeds the ids that they have in other files
   */
  public Job load(
      ImageFile image,
      Path file,
      SeedModel usual,
      Settings settings,
      UnaryOperator<ImportedSeeds> renumber,
      Consumer<String> warn) {
    Image pixels = image.read(2);
    if (seeds != null) {
      ImportedSeeds found = renumber.apply(readSeeds(file, pixels, warn));
      int painted = found.map().usedLabels().size();
      if (painted < 2) {
        throw tooFewLabels(file, painted, found.key());
      }
      return new Job(
          pixels,
          found.map(),
          model().orElse(usual),
          withZeroAsBackground(settings, found.zeroId()));
    }
    Image planes = ImageFiles.readPlanes(file, TargetImage.of(pixels), warn);
    warnOfProbabilities(file, planes, warn);
    return new LabelledSource(
            Label.numbered(planes.channelCount()), new StackSource(planes, probabilities))
        .jobOn(pixels, settings);
  }

  /** The costs of an image that is segmented by tiles, and the settings that go with them. */
  public record Tiled(TileModel model, Settings settings) {}

  /**
   * As {@link #load(ImageFile, SeedModel, Settings, Consumer)}, for an image that is segmented by
   * tiles.
   */
  public Tiled loadTiled(TiledRun run, ImageFile image, Settings settings, Consumer<String> warn) {
    return sourceWithoutFile()
        .map(
            given -> new Tiled(TileModel.of(given.labels(), given.source(), run.image()), settings))
        .orElseGet(
            () ->
                loadTiled(
                    run, image, path().orElseThrow(), settings, UnaryOperator.identity(), warn));
  }

  /** The same, with {@code file} in place of the file or folder that the flags name. */
  public Tiled loadTiled(
      TiledRun run,
      ImageFile image,
      Path file,
      Settings settings,
      UnaryOperator<ImportedSeeds> renumber,
      Consumer<String> warn) {
    if (seeds == null) {
      Function<Box, Image> planes =
          run.open(file, ImageChoice.FIRST).planes(run.image().grid(), warn);
      warnOfProbabilities(
          file,
          planes.apply(Box.of(run.image().grid()).intersection(new Box(0, 0, 0, 256, 256, 1))),
          warn);
      return new Tiled(TileModel.ofStack(planes, probabilities, run.image()), settings);
    }
    SeedModel chosen = model().orElse(CostSources.DEFAULT);
    TileModel.requireGeneral(chosen);
    SparseSeeds found = SparseSeeds.read(file, requestWithoutPixels(image, warn), renumber);
    if (found.labels().size() < 2) {
      throw tooFewLabels(file, found.labels().size(), LabelKey.VALUE);
    }
    return new Tiled(
        TileModel.ofSeeds(chosen, found, run.image()),
        withZeroAsBackground(settings, found.zeroId()));
  }

  /** How to read the seeds of an image that does not fit in memory. */
  public SeedRequest requestWithoutPixels(ImageFile image, Consumer<String> warn) {
    ImageMetadata time =
        new ImageMetadata(
            Orientation.UPRIGHT,
            null,
            false,
            image.choice().frame(),
            image.header().frames(),
            ColorData.NONE);
    return new SeedRequest(new TargetImage(image.grid(), time), null, unlabelled, warn);
  }

  private static InputException tooFewLabels(Path file, int painted, LabelKey key) {
    return new InputException(
        file
            + ": seeds need at least two labels, but have "
            + painted
            + (key == LabelKey.VALUE
                ? "; if 0 is a label too, name the values that mean no seed with --unlabelled"
                : ""));
  }

  private void warnOfProbabilities(Path file, Image planes, Consumer<String> warn) {
    if (!probabilities && StackSource.looksLikeProbabilities(planes)) {
      warn.accept(
          file
              + ": its planes have the same sum everywhere, as probabilities do, but they are read"
              + " as costs; add --probabilities if high values should attract a label");
    }
  }

  /** Written as 0, the label that the seeds' value 0 became has the value that it has there. */
  static Settings withZeroAsBackground(Settings settings, int zeroId) {
    return settings.costs().background() == CostSettings.NO_BACKGROUND
        ? settings.withCosts(settings.costs().withBackground(zeroId))
        : settings;
  }

  /**
   * As {@link #load(ImageFile, SeedModel, Settings, Consumer)}, for every time point of the image.
   */
  public Recipe loadSeries(
      ImageFile image, ImageLink link, SeedModel usual, Settings settings, Consumer<String> warn) {
    return seeds == null
        ? Recipe.of(load(image, usual, settings, warn), link)
        : loadSeries(
            image,
            link,
            seeds,
            usual,
            settings,
            new FolderIds(
                    () -> new SeriesSeeds(this, path().orElseThrow(), image).survey().stream())
                ::renumber,
            warn);
  }

  public Recipe loadSeries(
      ImageFile image,
      ImageLink link,
      Path file,
      SeedModel usual,
      Settings settings,
      UnaryOperator<ImportedSeeds> renumber,
      Consumer<String> warn) {
    return seeds == null || image.header().frames() == 1
        ? Recipe.of(load(image, file, usual, settings, renumber, warn), link)
        : new SeriesSeeds(this, file, image)
            .recipe(link, model().orElse(usual), settings, renumber, warn);
  }

  boolean hasUnlabelled() {
    return !unlabelled.isEmpty();
  }

  public ImportedSeeds readSeeds(Path file, Image image, Consumer<String> warn) {
    return SeedFiles.read(file, SeedRequest.of(image, unlabelled, warn));
  }

  public Optional<Path> seeds() {
    return Optional.ofNullable(seeds);
  }

  /** The file or folder that the source names. */
  public Optional<Path> path() {
    return Optional.ofNullable(seeds == null ? stack : seeds);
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
                .withBackground(requireNonNullElse(background, base.background()))
                .withChannels(
                    channels == null
                        ? base.channels()
                        : channels.stream().map(c -> c - 1).toList()));
  }

  /** Refuses a flag that would do nothing with these costs, since that is a mistake. */
  public void requireEffectOn(List<Label> labels, CostSource source) {
    if (source.modelName().isEmpty() && (model != null || edgeSensitivity != null)) {
      throw new InputException("--model and --edge-sensitivity apply only to costs from seeds");
    }
    if (channels != null && !source.readsImage()) {
      throw new InputException("--channels does not apply to costs from a file");
    }
    List<Integer> ids = labels.stream().map(Label::id).toList();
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
