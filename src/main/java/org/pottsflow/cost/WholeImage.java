package org.pottsflow.cost;

import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;

/**
 * What a source needs to know of a whole image, also where it holds only a tile. All tiles then get
 * their costs by the same rule.
 */
public interface WholeImage {
  /** The size of the sample to which clusters are fitted. */
  int CLUSTER_SAMPLE = 8192;

  Grid grid();

  /** A value that is the same for all tiles, and so need be computed only once. */
  default <T> T shared(Class<T> type, Object key, Supplier<T> compute) {
    return compute.get();
  }

  /**
   * An image from which {@link Fields#sampleIndices} takes the same {@code limit} voxels as from
   * the whole one.
   */
  Image sample(int limit);

  /**
   * An image in which each channel has the same least and greatest finite value as in the whole
   * one.
   */
  Image extremes();

  /** The channels' {@link ValueScale#robust} scales. {@code part} is any part of the image. */
  default ValueScale[] robustScales(Image part) {
    return shared(
        ValueScale[].class,
        "robust",
        () -> ValueScale.robust(sample(ValueScale.sampleSize(part)), this::extremes));
  }

  static WholeImage of(Image image) {
    return new InMemory(image);
  }

  /** An image that is all in memory. */
  record InMemory(Image extremes) implements WholeImage {
    @Override
    public Grid grid() {
      return extremes.grid();
    }

    @Override
    public Image sample(int limit) {
      return extremes;
    }
  }

  /** An image of which a smaller copy is in memory, and stands for it. */
  record Reduced(Grid grid, Image extremes) implements WholeImage {
    @Override
    public Image sample(int limit) {
      return extremes;
    }
  }

  /** Some channels of another image. */
  record Chosen(WholeImage all, List<Integer> channels) implements WholeImage {
    @Override
    public Grid grid() {
      return all.grid();
    }

    @Override
    public <T> T shared(Class<T> type, Object key, Supplier<T> compute) {
      return all.shared(type, List.of(key, channels), compute);
    }

    @Override
    public Image sample(int limit) {
      return all.sample(limit).withChannels(channels);
    }

    @Override
    public Image extremes() {
      return all.extremes().withChannels(channels);
    }
  }
}
