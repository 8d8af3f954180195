package org.pottsflow.segmentation.touchup;

import java.util.Arrays;
import java.util.BitSet;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;

/**
 * The part of an image around a stroke, on so few blocks that the work does not grow with the image
 * or the stroke.
 */
final class Surroundings {
  /** In a plane. A volume may have twice as many. */
  private static final int MOST_BLOCKS = 14_000;

  /** The most samples of a block along x and along y. */
  private static final int SAMPLES = 3;

  /** The weight of a block's distance, beside that of its colour, in claiming a voxel. */
  private static final float NEARNESS = 0.2f;

  private final Image image;
  private final Box box;
  private final int step;
  private final int stepZ;
  private final Grid grid;
  private final float[][] means;

  /** It reaches so many unit lengths beyond the stroke. */
  Surroundings(Image image, Box stroke, double reach) {
    this(image, stroke, reach, MOST_BLOCKS);
  }

  Surroundings(Image image, Box stroke, double reach, int mostBlocks) {
    this.image = image;
    Spacing h = image.grid().relativeSpacing();
    box =
        stroke.grown(
            (int) (reach / Math.min(h.x(), h.y())) + 2, (int) (reach / h.z()) + 1, image.grid());
    int edge = 1;
    while (blocks(edge, h).voxels() > mostBlocks * (box.depth() > 1 ? 2L : 1L)) {
      edge++;
    }
    step = edge;
    stepZ = slicesOf(edge, h);
    grid = blocks(edge, h);
    means = new float[image.channelCount()][];
    Arrays.setAll(means, c -> means(image.channel(c)));
  }

  private static int slicesOf(int edge, Spacing h) {
    return Math.max(1, (int) Math.round(edge * h.x() / h.z()));
  }

  private Grid blocks(int edge, Spacing h) {
    int slices = slicesOf(edge, h);
    return new Grid(
        (box.width() - 1) / edge + 1,
        (box.height() - 1) / edge + 1,
        (box.depth() - 1) / slices + 1,
        new Spacing(edge * h.x(), edge * h.y(), slices * h.z(), h.unit()));
  }

  private float[] means(float[] channel) {
    float[] values = new float[grid.size()];
    int stride = (step - 1) / SAMPLES + 1;
    for (int block = 0; block < values.length; block++) {
      int left = box.x() + block % grid.width() * step;
      int top = box.y() + block / grid.width() % grid.height() * step;
      int z = middle(block) / image.grid().sliceSize();
      double sum = 0;
      int count = 0;
      for (int y = top; y < Math.min(box.endY(), top + step); y += stride) {
        for (int x = left; x < Math.min(box.endX(), left + step); x += stride, count++) {
          sum += channel[image.grid().index(x, y, z)];
        }
      }
      values[block] = (float) (sum / count);
    }
    Flood.fillMissing(values, grid);
    return values;
  }

  /** The grid of the blocks. */
  Grid grid() {
    return grid;
  }

  /** How many of the image's unit lengths make one of the blocks' grid. */
  double unit() {
    Spacing h = grid.spacing();
    return grid.isVolume() ? Math.min(h.z(), Math.min(h.x(), h.y())) : step;
  }

  /** The blocks as the pixels of an image. */
  Image asImage() {
    return image.like(grid, means);
  }

  /** A coordinate of the image along an axis, as one of the blocks' grid. */
  double inBlocks(int axis, double coordinate) {
    return (coordinate - box.first(axis)) / (axis == 2 ? stepZ : step);
  }

  boolean isRgb() {
    return image.isRgb();
  }

  /** By channel and block. */
  float[][] means() {
    return means;
  }

  /** The flat index in the image of a block's middle. */
  int middle(int block) {
    return image
        .grid()
        .index(
            Math.min(box.endX() - 1, box.x() + block % grid.width() * step + step / 2),
            Math.min(
                box.endY() - 1, box.y() + block / grid.width() % grid.height() * step + step / 2),
            Math.min(box.endZ() - 1, box.z() + block / grid.sliceSize() * stepZ + stepZ / 2));
  }

  /** The blocks that hold a voxel of a mask within the surroundings. */
  BitSet blocksOf(Mask mask) {
    BitSet blocks = new BitSet();
    mask.box().forEachRow((y, z) -> mask.forEachInRow(y, z, x -> blocks.set(blockOf(x, y, z))));
    return blocks;
  }

  private int blockOf(int x, int y, int z) {
    return grid.index((x - box.x()) / step, (y - box.y()) / step, (z - box.z()) / stepZ);
  }

  /**
   * The voxels of some blocks. Along their rim, each voxel goes with the nearby block that it looks
   * most like, so the outline follows the image's own pixels.
   *
   * @param inside those blocks, and the ones that may lend their look to voxels beside them
   */
  Mask voxelsOf(BitSet taken, BitSet inside) {
    float[] weights = new float[means.length];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = 1 / (Fields.variance(means[c]) * means.length + Float.MIN_NORMAL);
    }
    BitSet voxels = new BitSet();
    for (int block = 0; block < grid.size(); block++) {
      int[] around = step == 1 ? new int[] {block} : around(block);
      int takenAround = 0;
      int insideAround = 0;
      for (int other : around) {
        takenAround += taken.get(other) ? 1 : 0;
        insideAround += inside.get(other) ? 1 : 0;
      }
      if (takenAround > 0) {
        claim(block, insideAround == around.length ? new int[0] : around, inside, weights, voxels);
      }
    }
    return new Mask(box, voxels);
  }

  /** Without {@code rivals}, all the block's voxels are claimed. */
  private void claim(int block, int[] rivals, BitSet inside, float[] weights, BitSet voxels) {
    Box part =
        new Box(
                box.x() + block % grid.width() * step,
                box.y() + block / grid.width() % grid.height() * step,
                box.z() + block / grid.sliceSize() * stepZ,
                step,
                step,
                stepZ)
            .intersection(box);
    part.forEachRow(
        (y, z) -> {
          int start = box.index(part.x(), y, z);
          if (rivals.length == 0) {
            voxels.set(start, start + part.width());
            return;
          }
          for (int x = part.x(); x < part.endX(); x++) {
            if (inside.get(mostAlike(x, y, z, rivals, weights))) {
              voxels.set(start + x - part.x());
            }
          }
        });
  }

  /** A block and its neighbours in its slice. */
  private int[] around(int block) {
    int[] around = new int[9];
    for (int k = 0; k < around.length; k++) {
      around[k] =
          grid.index(
              Math.max(0, Math.min(grid.width() - 1, block % grid.width() + k % 3 - 1)),
              Math.max(
                  0, Math.min(grid.height() - 1, block / grid.width() % grid.height() + k / 3 - 1)),
              block / grid.sliceSize());
    }
    return around;
  }

  private int mostAlike(int x, int y, int z, int[] around, float[] weights) {
    int voxel = image.grid().index(x, y, z);
    float withinX = ((x - box.x()) % step + 0.5f) / step + 0.5f;
    float withinY = ((y - box.y()) % step + 0.5f) / step + 0.5f;
    int best = around[around.length / 2];
    float least = Float.POSITIVE_INFINITY;
    for (int row = 0, k = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++, k++) {
        float away = (column - withinX) * (column - withinX) + (row - withinY) * (row - withinY);
        float cost = NEARNESS * away * away;
        for (int c = 0; c < weights.length; c++) {
          float difference = image.channel(c)[voxel] - means[c][around[k]];
          cost += weights[c] * difference * difference;
        }
        if (cost < least) {
          least = cost;
          best = around[k];
        }
      }
    }
    return best;
  }
}
