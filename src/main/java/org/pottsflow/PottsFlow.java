package org.pottsflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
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
 * <p>An instance is immutable, and threads may share it. A file that cannot be used, or a job that
 * cannot fit in memory, throws {@link InputException}; a setting out of range throws {@link
 * IllegalArgumentException}.
 */
public final class PottsFlow {
  private final Job job;

  /** The model for seeds, which may be chosen before they are. */
  private final SeedModel model;

  private PottsFlow(Job job, SeedModel model) {
    this.job = job;
    this.model = model;
  }

  /** Reads an image or a stack; of a time series, the first frame. */
  public static PottsFlow open(Path file) {

    Image image = ImageFiles.read(file);
    LabelMap noSeeds = LabelMap.empty(image.grid(), List.of());
    return new PottsFlow(
        new Job(image, noSeeds, CostSources.DEFAULT, Settings.DEFAULT), CostSources.DEFAULT);
  }

  /** Takes the labels and the costs from the seeds in a file, as {@code --seeds} does. */
  public PottsFlow withSeeds(Path file) {
    ImportedSeeds seeds =
        SeedFiles.read(file, SeedRequest.of(job.image(), Set.of(), warning -> {}));
    return with(seeds.map(), model, seeds.zeroId());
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
    return new PottsFlow(job.withSource(appearance.replacing(job.source())), appearance);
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
    return new LabelImage(new Segmenter(job.image()).segment(job));
  }

  private LabelMap numbered(int count) {
    Label.requireCount(count);
    return LabelMap.empty(job.image().grid(), Label.numbered(count));
  }

  private PottsFlow with(LabelMap seeds, CostSource source, int background) {
    Settings settings = job.settings().withCosts(job.settings().costs().withBackground(background));
    return new PottsFlow(new Job(job.image(), seeds, source, settings), model);
  }

  private PottsFlow with(Settings settings) {
    return new PottsFlow(job.withSettings(settings), model);
  }
}
