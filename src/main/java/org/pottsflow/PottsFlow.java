package org.pottsflow;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.nio.file.Path;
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
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.imagej.RoiSeeds;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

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
  private final Job job;

  /** The model for seeds, which may be chosen before they are. */
  private final SeedModel model;

  /** The caller's choice, which goes before that of a file of seeds. */
  private final int background;

  /** For the origin and the time scale of an ImageJ image's labels. */
  private final Calibration origin;

  private PottsFlow(Job job, SeedModel model, int background, Calibration origin) {
    this.job = job;
    this.model = model;
    this.background = background;
    this.origin = origin;
  }

  /** Reads an image or a stack; of a time series, the first frame. */
  public static PottsFlow open(Path file) {
    return of(ImageFiles.read(file), new Calibration());
  }

  /**
   * Takes all the channels and slices of an ImageJ image, with its calibration; of a time series,
   * the time point on view.
   */
  public static PottsFlow of(ImagePlus image) {
    OpenStack stack = new OpenStack(image);
    return of(stack.read(stack.presentFrame()), image.getCalibration().copy());
  }

  /** Takes one array for each channel, along x, then y, then z. A flat image has a depth of 1. */
  public static PottsFlow of(int width, int height, int depth, float[]... channels) {
    float[][] copies = Arrays.stream(channels).map(float[]::clone).toArray(float[][]::new);
    return of(
        Image.of(new Grid(width, height, depth, Spacing.PIXELS), Float.SIZE, copies),
        new Calibration());
  }

  private static PottsFlow of(Image image, Calibration origin) {
    LabelMap noSeeds = LabelMap.empty(image.grid(), List.of());
    return new PottsFlow(
        new Job(image, noSeeds, CostSources.DEFAULT, Settings.DEFAULT),
        CostSources.DEFAULT,
        CostSettings.NO_BACKGROUND,
        origin);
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
    return of(
        Image.rgb(new Grid(width, height), 8, channels[0], channels[1], channels[2]),
        new Calibration());
  }

  /** Sets the size of a voxel, as {@code --pixel-size} and {@code --unit} do. */
  public PottsFlow withSpacing(double x, double y, double z, String unit) {
    Image image = job.image().withSpacing(new Spacing(x, y, z, unit));
    return with(new Job(image, job.seeds(), job.source(), job.settings()));
  }

  /** Takes the labels and the costs from the seeds in a file, as {@code --seeds} does. */
  public PottsFlow withSeeds(Path file) {
    ImportedSeeds seeds =
        SeedFiles.read(file, SeedRequest.of(job.image(), Set.of(), warning -> {}));
    return with(seeds.map(), model, seeds.zeroId());
  }

  /** The same from one id for each voxel, in the image's order, with 0 for no seed. */
  public PottsFlow withSeeds(int[] ids) {
    return with(LabelMap.ofIds(job.image().grid(), ids), model, CostSettings.NO_BACKGROUND);
  }

  /** The same from an image of ids. */
  public PottsFlow withSeeds(ImagePlus ids) {
    OpenStack stack = new OpenStack(ids);
    return with(LabelMap.ofIds(stack.grid(), stack.ids()), model, CostSettings.NO_BACKGROUND);
  }

  /** The same from ROIs, which form labels as those of a ROI set in a file do. */
  public PottsFlow withSeeds(Roi... rois) {
    return with(
        RoiSeeds.draw(List.of(rois), TargetImage.of(job.image())).map(),
        model,
        CostSettings.NO_BACKGROUND);
  }

  /**
   * Names the label that takes what no other explains, and is 0 in the result, as {@code
   * --background} does.
   */
  public PottsFlow withBackground(int id) {
    return new PottsFlow(job, model, Label.of(id).id(), origin);
  }

  /** Takes the costs from one 0xRRGGBB colour for each label; the ids are 1, 2, … in this order. */
  public PottsFlow withColors(int... rgb) {
    return with(
        numbered(rgb.length),
        ColorSource.numbered(Arrays.stream(rgb).boxed().toList()),
        CostSettings.NO_BACKGROUND);
  }

  /** Takes the costs from so many k-means clusters, with ids from 1, from dark to bright. */
  public PottsFlow withClusters(int count) {
    return with(numbered(count), new ClusterSource(), CostSettings.NO_BACKGROUND);
  }

  /** Reads seeds as "everything that looks like this", not as "the things that I marked". */
  public PottsFlow withAppearanceModel() {
    SeedModel appearance = new AppearanceModel();
    return new PottsFlow(
        job.withSource(appearance.replacing(job.source())), appearance, background, origin);
  }

  /** Sets the smoothness μ ≥ 0, which changes the result. */
  public PottsFlow withMu(double mu) {
    return with(job.settings().withCosts(job.settings().costs().withMu(mu)));
  }

  /** Sets α in [0, 1], which changes the speed. */
  public PottsFlow withAlpha(double alpha) {
    return with(job.settings().withSolver(job.settings().solver().withAlpha(alpha)));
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
    Job chosen = job;
    if (background != CostSettings.NO_BACKGROUND) {
      if (Label.slotOf(background, job.seeds().labels()) == 0) {
        throw new IllegalArgumentException(
            "the background must be a label's id, but was " + background);
      }
      chosen =
          job.withSettings(
              job.settings().withCosts(job.settings().costs().withBackground(background)));
    }
    return new LabelImage(new Segmenter(job.image()).segment(chosen, progress, cancelled), origin);
  }

  private LabelMap numbered(int count) {
    Label.requireCount(count);
    return LabelMap.empty(job.image().grid(), Label.numbered(count));
  }

  private PottsFlow with(LabelMap seeds, CostSource source, int zeroId) {
    Settings settings = job.settings().withCosts(job.settings().costs().withBackground(zeroId));
    return with(new Job(job.image(), seeds, source, settings));
  }

  private PottsFlow with(Settings settings) {
    return with(job.withSettings(settings));
  }

  private PottsFlow with(Job value) {
    return new PottsFlow(value, model, background, origin);
  }
}
