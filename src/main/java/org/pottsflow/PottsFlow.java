package org.pottsflow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.potts.WarmUp;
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

  private PottsFlow(Job job) {
    this.job = job;
  }

  /** Reads an image or a stack; of a time series, the first frame. */
  public static PottsFlow open(Path file) {
    WarmUp.start();
    Image image = ImageFiles.read(file);
    LabelMap noSeeds = LabelMap.empty(image.grid(), List.of());
    return new PottsFlow(new Job(image, noSeeds, new CostSource.Strokes(), Settings.DEFAULT));
  }

  /** Takes the labels and the costs from the seeds in a file, as {@code --seeds} does. */
  public PottsFlow withSeeds(Path file) {
    return with(SeedFiles.read(file, job.image().grid()), new CostSource.Strokes());
  }

  /** Takes the costs from one 0xRRGGBB colour for each label; the ids are 1, 2, … in this order. */
  public PottsFlow withColors(int... rgb) {
    Map<Integer, Integer> rgbById = new HashMap<>();
    for (int i = 0; i < rgb.length; i++) {
      rgbById.put(i + 1, rgb[i] & 0xFFFFFF);
    }
    return with(numbered(rgb.length), new CostSource.Colors(rgbById));
  }

  /** Takes the costs from so many k-means clusters, with ids from 1, from dark to bright. */
  public PottsFlow withClusters(int count) {
    return with(numbered(count), new CostSource.Clusters());
  }

  /** Reads seeds as "everything that looks like this", not as "the things that I marked". */
  public PottsFlow withAppearanceModel() {
    return with(job.settings().withCosts(job.settings().costs().withModel(SeedModel.APPEARANCE)));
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
    if (count < 2 || count > Label.MAX_COUNT) {
      throw new IllegalArgumentException(
          "there must be 2 to " + Label.MAX_COUNT + " labels, but there are " + count);
    }
    return LabelMap.empty(job.image().grid(), Label.numbered(count));
  }

  private PottsFlow with(LabelMap seeds, CostSource source) {
    return new PottsFlow(new Job(job.image(), seeds, source, job.settings()));
  }

  private PottsFlow with(Settings settings) {
    return new PottsFlow(job.withSettings(settings));
  }
}
