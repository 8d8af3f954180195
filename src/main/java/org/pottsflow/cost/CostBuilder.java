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

  /** What sources have computed from the channels that the settings choose. */
  public ImageCache cache(CostSettings settings) {
    return cache.withChannels(settings.channels());
  }

  /**
   * The problem on the image's grid, in which a seed forbids every other label.
   *
   * @throws InputException if fewer than two labels take part, or the source does not fit the image
   */
  public Costs build(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    return source.build(request(seeds, settings, workers)).constrained(seeds, settings);
  }

  /** About the same problem as {@link #build} gives, on at most {@link #PREVIEW_VOXELS} voxels. */
  public Costs preview(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    Blocks blocks = Blocks.atMost(cache.image().grid(), PREVIEW_VOXELS);
    return source
        .preview(request(seeds, settings, workers), blocks)
        .constrained(new BlockSeeds(seeds, blocks, settings.background()).toMap(), settings);
  }

  /** What a source is given to build this image's costs from. */
  public CostRequest request(LabelMap seeds, CostSettings settings, Workers workers) {
    return new CostRequest(cache, seeds, settings, workers);
  }
}
