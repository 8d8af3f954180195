package org.pottsflow;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.roi.RoiSeeds;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.run.FileRun;
import org.pottsflow.run.RunHost;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/**
 * Segments an image from Java, with the same result as the window and the command line.
 *
 * <pre>{@code
 * PottsFlow.open(image).withSeeds(strokes).segment().save(labels);
 * }</pre>
 *
 * <p>An instance is immutable, and threads may share it. It copies the arrays, images and ROIs that
 * it is given. A file or an image that cannot be used, or a job that cannot fit in memory, throws
 * {@link InputException}; a setting out of range, or an array of the wrong length, throws {@link
 * IllegalArgumentException}.
 */
public final class PottsFlow {
  private final ImageSource image;
  private final Recipe recipe;

  /** The caller's choice, which goes before that of a file of seeds. */
  private final int background;

  /** For the origin and the time scale of an ImageJ image's labels. */
  private final Calibration origin;

  private final List<Notice> imageWarnings;
  private final List<Notice> seedWarnings;
  private final Layers layers;

  private PottsFlow(
      ImageSource image,
      Recipe recipe,
      int background,
      Calibration origin,
      List<Notice> imageWarnings,
      List<Notice> seedWarnings,
      Layers layers) {
    this.image = image;
    this.recipe = recipe;
    this.background = background;
    this.origin = origin;
    this.imageWarnings = imageWarnings;
    this.seedWarnings = seedWarnings;
    this.layers = layers;
  }

  /** Reads an image or a stack; of a time series, the first frame. */
  public static PottsFlow open(Path file) {
    ImageSource source = ImageSource.open(file);
    List<Notice> warnings = new ArrayList<>(source.header().warnings());
    int frames = source.header().frames();
    if (frames > 1) {
      warnings.add(
          Notice.of("using the first of " + frames + " frames", Remedy.CHOOSE_FRAME).about(file));
    }
    return of(source.name(), source.read(), new Calibration(), warnings);
  }

  /**
   * Takes all the channels and slices of an ImageJ image, with its calibration; of a time series,
   * the time point on view.
   */
  public static PottsFlow of(ImagePlus image) {
    return of(
        image.getTitle(),
        new OpenStack(image).asSource().read(),
        image.getCalibration().copy(),
        List.of());
  }

  /** Takes one array for each channel, along x, then y, then z. A flat image has a depth of 1. */
  public static PottsFlow of(int width, int height, int depth, float[]... channels) {
    float[][] copies = Arrays.stream(channels).map(float[]::clone).toArray(float[][]::new);
    return of(Image.of(new Grid(width, height, depth, Spacing.PIXELS), Float.SIZE, copies));
  }

  private static PottsFlow of(Image image) {
    return of("", image, new Calibration(), List.of());
  }

  private static PottsFlow of(String name, Image image, Calibration origin, List<Notice> warnings) {
    return new PottsFlow(
        ImageSource.of(name, image),
        Recipe.BLANK,
        CostSettings.NO_BACKGROUND,
        origin,
        warnings,
        List.of(),
        Layers.NONE);
  }

  /**
   * Takes a colour picture as one 0xRRGGBB for each pixel, row by row. The highest byte is ignored.
   */
  public static PottsFlow ofRgb(int width, int height, int[] rgb) {
    float[][] channels = new float[3][rgb.length];
    for (int i = 0; i < rgb.length; i++) {
      for (int c = 0; c < 3; c++) {
        channels[c][i] = rgb[i] >> (16 - 8 * c) & 0xFF;
      }
    }
    return of(Image.rgb(new Grid(width, height), 8, channels[0], channels[1], channels[2]));
  }

  /** Sets the size of a voxel, as {@code --pixel-size} and {@code --unit} do. */
  public PottsFlow withSpacing(double x, double y, double z, String unit) {
    Spacing spacing = new Spacing(x, y, z, unit);
    return new PottsFlow(
        image.with(image.choice().withSpacing(spacing)),
        recipe.withSpacing(spacing),
        background,
        origin,
        imageWarnings,
        seedWarnings,
        layers);
  }

  /** Takes the labels and the costs from the seeds in a file, as {@code --seeds} does. */
  public PottsFlow withSeeds(Path file) {
    List<Notice> warnings = new ArrayList<>();
    ImportedSeeds seeds =
        new SeedFile(file).read(SeedRequest.of(image.read(), Set.of(), warnings::add));
    return with(painted(seeds.map()).withBackground(seeds.zeroId()), warnings);
  }

  /** The same from one id for each voxel, in the image's order, with 0 for no seed. */
  public PottsFlow withSeeds(int[] ids) {
    return with(painted(LabelMap.ofIds(image.grid(), ids)), List.of());
  }

  /** The same from an image of ids. */
  public PottsFlow withSeeds(ImagePlus ids) {
    OpenStack stack = new OpenStack(ids);
    return with(painted(LabelMap.ofIds(stack.grid(), stack.ids())), List.of());
  }

  /** The same from ROIs, which form labels as those of a ROI set in a file do. */
  public PottsFlow withSeeds(Roi... rois) {
    return with(
        painted(RoiSeeds.draw(List.of(rois), TargetImage.of(image.read())).map()), List.of());
  }

  /**
   * Starts from a finished label image in place of a solve, as {@code --from-labels} does. 0 is the
   * background.
   */
  public PottsFlow withLabels(Path file) {
    return finished(Layers.Given.of(file, image, false));
  }

  /** The same from one id for each voxel, in the image's order. */
  public PottsFlow withLabels(int[] ids) {
    return finished(Layers.Given.of(ids, image, false));
  }

  /** The same from an ImageJ image, which has one time point or all of the image's. */
  public PottsFlow withLabels(ImagePlus ids) {
    return finished(Layers.Given.of(ids, image, false));
  }

  /**
   * Starts from a finished image in which each value but 0 is one object of label 1, and keeps its
   * number, as {@code --from-instances} does.
   */
  public PottsFlow withInstances(Path file) {
    return finished(Layers.Given.of(file, image, true));
  }

  /** The same from one number for each voxel, in the image's order. */
  public PottsFlow withInstances(int[] numbers) {
    return finished(Layers.Given.of(numbers, image, true));
  }

  /** The same from an ImageJ image, which has one time point or all of the image's. */
  public PottsFlow withInstances(ImagePlus numbers) {
    return finished(Layers.Given.of(numbers, image, true));
  }

  /**
   * Corrects the result by strokes, each only where it lies, as {@code --touch-ups} does. 0 is no
   * stroke, and the id of {@link #withBackground} removes. They replace any earlier touch-ups.
   */
  public PottsFlow withTouchUps(Path file) {
    return touchedUp(Layers.Given.of(file, image, false));
  }

  /** The same from one id for each voxel, in the image's order. */
  public PottsFlow withTouchUps(int[] ids) {
    return touchedUp(Layers.Given.of(ids, image, false));
  }

  /** The same from an ImageJ image, which has one time point or all of the image's. */
  public PottsFlow withTouchUps(ImagePlus ids) {
    return touchedUp(Layers.Given.of(ids, image, false));
  }

  /**
   * Names the label that takes what no other explains, and is 0 in the result, as {@code
   * --background} does.
   */
  public PottsFlow withBackground(int id) {
    return new PottsFlow(
        image, recipe, Label.of(id).id(), origin, imageWarnings, seedWarnings, layers);
  }

  /** Takes the costs from one 0xRRGGBB colour for each label; the ids are 1, 2, … in this order. */
  public PottsFlow withColors(int... rgb) {
    return numbered(rgb.length, ColorSource.numbered(Arrays.stream(rgb).boxed().toList()));
  }

  /** Takes the costs from so many k-means clusters, with ids from 1, from dark to bright. */
  public PottsFlow withClusters(int count) {
    return numbered(count, new ClusterSource());
  }

  /** Reads seeds as "everything that looks like this", not as "the things that I marked". */
  public PottsFlow withAppearanceModel() {
    return with(
        recipe.withCosts(recipe.costs().withModel(new AppearanceModel())), seedWarnings, layers);
  }

  /** Sets the smoothness μ ≥ 0, which changes the result. */
  public PottsFlow withMu(double mu) {
    return with(recipe.settings().withCosts(recipe.settings().costs().withMu(mu)));
  }

  /** Sets α in [0, 1], which changes the speed. */
  public PottsFlow withAlpha(double alpha) {
    return with(recipe.settings().withSolver(recipe.settings().solver().withAlpha(alpha)));
  }

  /** Solves on all cores, and returns when the solver has stopped. */
  public LabelImage segment() {
    return segment(share -> {}, () -> false);
  }

  /**
   * As {@link #segment()}, with progress and cancellation.
   *
   * @param progress gets a share from 0 to 1 that never falls, on the caller's thread
   * @param cancelled is asked often, and from several threads
   * @throws java.util.concurrent.CancellationException soon after {@code cancelled} has become true
   */
  public LabelImage segment(DoubleConsumer progress, BooleanSupplier cancelled) {
    boolean chosen = background != CostSettings.NO_BACKGROUND;
    // A finished segmentation's 0 takes any id.
    if (chosen && layers.segmentation() == null && Label.slotOf(background, recipe.labels()) == 0) {
      throw new IllegalArgumentException(
          "the background must be a label's id, but was " + background);
    }
    Caller caller = new Caller(progress, cancelled, new ArrayList<>(imageWarnings));
    caller.warnings.addAll(seedWarnings);
    List<Segmentation> results = new ArrayList<>();
    new FileRun(image, false, caller)
        .solve(
            layers.addTo(chosen ? recipe.withBackground(background) : recipe, image, caller::warn),
            solved -> results.add(solved.result()));
    return new LabelImage(results.get(0), origin, caller.warnings);
  }

  private record Caller(DoubleConsumer shares, BooleanSupplier cancelled, List<Notice> warnings)
      implements RunHost {
    @Override
    public void warn(Notice warning) {
      warnings.add(warning);
    }

    @Override
    public void progress(double share, String step) {
      shares.accept(share);
    }

    @Override
    public boolean isCancelled() {
      return cancelled.getAsBoolean();
    }
  }

  private Recipe painted(LabelMap seeds) {
    Job.requireFit(seeds.grid(), image.grid());
    return recipe
        .withSeeds(image, seeds)
        .withSource(recipe.costs().model())
        .withBackground(CostSettings.NO_BACKGROUND);
  }

  private PottsFlow numbered(int count, CostSource source) {
    return with(
        recipe.withNumbered(count, source).withBackground(CostSettings.NO_BACKGROUND), List.of());
  }

  private PottsFlow finished(Layers.Given segmentation) {
    Recipe bare =
        recipe
            .withLabels(List.of())
            .withPages(Pages.NONE)
            .withSource(recipe.costs().model())
            .withBackground(CostSettings.NO_BACKGROUND);
    return with(bare, List.of(), layers.withSegmentation(segmentation));
  }

  private PottsFlow touchedUp(Layers.Given strokes) {
    return with(recipe, seedWarnings, layers.withTouchUps(strokes));
  }

  private PottsFlow with(Settings settings) {
    return with(recipe.withSettings(settings), seedWarnings, layers);
  }

  /** Other seeds or costs replace a finished segmentation, and the warnings about earlier ones. */
  private PottsFlow with(Recipe value, List<Notice> warnings) {
    return with(value, warnings, layers.withSegmentation(null));
  }

  private PottsFlow with(Recipe value, List<Notice> warnings, Layers finishing) {
    return new PottsFlow(image, value, background, origin, imageWarnings, warnings, finishing);
  }
}
