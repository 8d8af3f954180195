package org.pottsflow.cost;

import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/**
 * Builds the problems of one image: a source's costs, with the biases and the seeds applied. One
 * thread at a time may use it.
 */
public final class CostBuilder {
  /** The most voxels of a preview. */
  public static final int PREVIEW_VOXELS = 40_000;

  private final ImageCache cache;

  public CostBuilder(Image image) {
    cache = new ImageCache(image);
  }

  /** A builder for a tile. */
  public CostBuilder(Image tile, WholeImage whole) {
    cache = new ImageCache(tile, whole);
  }

  /** Does, ahead of the first stroke, all that a source can do without seeds. */
  public void prepare(CostSource source, CostSettings settings, Workers workers) {
    source.prepare(cache.withChannels(settings.channels()), workers);
  }

  /**
   * The problem on the image's grid, in which a seed forbids every other label.
   *
   * @throws InputException if fewer than two labels take part, or the source does not fit the image
   */
  public Costs build(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    Costs free = source.build(new CostRequest(cache, seeds, settings, workers));
    return constrain(free, seeds, settings);
  }

  /** About the same problem as {@link #build} gives, on at most {@link #PREVIEW_VOXELS} voxels. */
  public Costs preview(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    Blocks blocks = Blocks.atMost(cache.image().grid(), PREVIEW_VOXELS);
    Costs free = source.preview(new CostRequest(cache, seeds, settings, workers), blocks);
    return constrain(free, new BlockSeeds(seeds, blocks, settings.background()).toMap(), settings);
  }

  private static Costs constrain(Costs free, LabelMap seeds, CostSettings settings) {
    return new Costs(
        free.labels(),
        new ConstrainedProblem(free.problem(), free.labels(), seeds, settings.bias()),
        free.warnings());
  }
}
