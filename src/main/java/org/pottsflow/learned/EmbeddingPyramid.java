package org.pottsflow.learned;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.FieldSet;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The network's {@link Embedding} of an image, and of that image halved again and again. The
 * network knows things up to about 70 voxels across, so larger ones need the coarser levels. All is
 * computed on first use. One thread at a time may use it.
 */
public final class EmbeddingPyramid {
  /**
   * The network has seen only small scenes, in which light varies little. So it is given each value
   * less the mean over about one scene.
   */
  private static final double GROUND_SIGMA = 28;

  /** Coarser levels blur a rim more than they help to find it. */
  private static final int RIM_LEVELS = 2;

  private final Grid grid;
  private final float[][] channels;
  private final List<Contrast> contrasts;
  private final List<Embedding> embeddings = new ArrayList<>();
  private final List<FieldSet> levels = new ArrayList<>();
  private float @Nullable [] rims;

  /** A pyramid of channels without NaN, with a level for each contrast. */
  public EmbeddingPyramid(Grid grid, float[][] channels, List<Contrast> contrasts) {
    this.grid = grid;
    this.channels = channels;
    this.contrasts = contrasts;
  }

  /** An image's own contrast at each of so many levels. */
  public static List<Contrast> contrasts(Grid grid, float[][] channels, int levels) {
    return halvings(grid, channels, levels).stream()
        .map(level -> new Contrast(level.grid(), level.array()))
        .toList();
  }

  private static List<FieldSet> halvings(Grid grid, float[][] channels, int count) {
    List<FieldSet> levels = new ArrayList<>(List.of(new FieldSet(grid, List.of(channels))));
    while (levels.size() < count) {
      levels.add(levels.get(levels.size() - 1).halved());
    }
    return levels;
  }

  /** Two parts of an image give the same output where they start a multiple of this apart. */
  public static int step(int levels) {
    return Network.STEP << (levels - 1);
  }

  /** The most fields of an image's size that its pyramid holds. */
  public static int fieldsHeld(int channels) {
    return 2 + 4 * (Embedding.DIMENSIONS + 1 + channels) / 3;
  }

  /** The memory that the network takes beyond those, while it runs on a grid. */
  public static long workingBytes(Grid grid) {
    return Embedding.workingBytes(grid);
  }

  /** Whether {@link #levels} returns at once. */
  public boolean isReady() {
    return levels.size() == contrasts.size();
  }

  /** Each level's vectors, as a field for each dimension, the finest first. */
  public List<FieldSet> levels(Workers workers) {
    if (!isReady()) {
      List<FieldSet> inputs = halvings(grid, channels, contrasts.size());
      for (int k = levels.size(); k < inputs.size(); k++) {
        Grid own = inputs.get(k).grid();
        if (embeddings.size() == k) {
          embeddings.add(new Embedding(own, aboveGround(inputs.get(k), workers), contrasts.get(k)));
        }
        levels.add(
            new FieldSet(
                own, List.of(embeddings.get(k).outputs(workers)).subList(0, Embedding.DIMENSIONS)));
      }
    }
    return levels;
  }

  private static float[][] aboveGround(FieldSet image, Workers workers) {
    return Fields.compute(
        image.fields().size(),
        workers,
        c -> {
          float[] values = image.fields().get(c).clone();
          Fields.addScaled(values, -1, Blur.of(values, image.grid(), GROUND_SIGMA));
          return values;
        });
  }

  /**
   * For each voxel, the chance that it lies on the rim of a thing. The caller must not change it.
   */
  public float[] rims(Workers workers) {
    if (rims == null) {
      List<FieldSet> used = levels(workers).stream().limit(RIM_LEVELS).toList();
      float[] mean = new float[grid.size()];
      for (int k = 0; k < used.size(); k++) {
        float[] chances = Fields.logistic(embeddings.get(k).outputs(workers)[Embedding.DIMENSIONS]);
        Fields.addScaled(
            mean, 1f / used.size(), Blocks.between(grid, used.get(k).grid()).interpolate(chances));
      }
      rims = mean;
    }
    return rims;
  }
}
