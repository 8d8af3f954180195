package org.pottsflow.tiled;

import java.util.List;
import java.util.function.ToLongFunction;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Spacing;

/**
 * How an image is cut into tiles. Each tile is solved in a window, which adds a margin to it on
 * every side.
 *
 * @param side a tile's width and height, a multiple of {@link #chunk}
 * @param slices a tile's depth
 */
public record TilePlan(Grid grid, int side, int slices, int margin, int marginZ) {
  private static final int LARGEST_SIDE = 4096;
  private static final int LEAST_SIDE = 32;

  /** Larger windows are no faster. */
  private static final int MOST_VOXELS = 20_000_000;

  // How far, in unit lengths, the image beyond a window still moves a boundary: so many times 1 +
  // μ.
  private static final int SOLVER_REACH = 32;
  private static final int SOLVER_REACH_IN_VOLUME = 12;

  /** The rest of the heap is for the model, the files' indices and the collector. */
  private static final double SHARE_OF_HEAP = 0.7;

  /**
   * The largest tiles whose windows fit in a heap of so many usable bytes.
   *
   * @param bytesOf the memory that a window needs
   * @throws TooLargeException if not even the smallest fit
   */
  static TilePlan of(
      Grid grid, TileNeeds needs, double mu, ToLongFunction<Grid> bytesOf, long usable) {
    double reach =
        Math.max(
            needs.reach(), (1 + mu) * (grid.isVolume() ? SOLVER_REACH_IN_VOLUME : SOLVER_REACH));
    for (int side = LARGEST_SIDE; ; side -= chunkOf(side - 1)) {
      TilePlan plan = withSide(grid, side, reach, needs.step());
      Grid window = plan.largestWindow();
      if (side == LEAST_SIDE) {
        Heap.require(
            (long) (bytesOf.applyAsLong(window) / SHARE_OF_HEAP),
            "a tile of " + window.describe() + " pixels");
        return plan;
      } else if (window.voxels() <= MOST_VOXELS
          && bytesOf.applyAsLong(window) <= SHARE_OF_HEAP * usable) {
        return plan;
      }
    }
  }

  /** A margin is at most half a tile, which bounds the work that is done twice. */
  private static TilePlan withSide(Grid grid, int side, double reach, int step) {
    Spacing h = grid.relativeSpacing();
    double unit = Math.min(h.x(), h.y());
    int slices =
        grid.isVolume() ? (int) Math.max(4, Math.min(LARGEST_SIDE, side * unit / h.z())) : 1;
    int margin = (int) Math.min(side / 2.0, Math.ceil(reach / unit));
    int marginZ =
        grid.isVolume() ? (int) Math.min(slices / 2.0, Math.max(2, Math.ceil(reach / h.z()))) : 0;
    return new TilePlan(
        grid, side, aligned(slices, step), aligned(margin, step), aligned(marginZ, step));
  }

  private static int aligned(int length, int step) {
    return length & -Math.min(step, Math.max(1, Integer.highestOneBit(length)));
  }

  private static int chunkOf(int side) {
    return side >= 1024 ? 256 : side >= 512 ? 128 : side >= 128 ? 64 : LEAST_SIDE;
  }

  /** The side of the flat squares in which results are stored. */
  int chunk() {
    return chunkOf(side);
  }

  /** The tiles, along x, then y, then z. */
  public List<Box> tiles() {
    return Box.of(grid).cut(side, slices);
  }

  Box window(Box tile) {
    return tile.grown(margin, marginZ, grid);
  }

  /** A tile, and one more voxel on each side, as far as its window goes. */
  Box withSeams(Box tile) {
    return tile.grown(1, 1, grid).intersection(window(tile));
  }

  private Grid largestWindow() {
    return new Grid(
        Math.min(grid.width(), side + 2 * margin),
        Math.min(grid.height(), side + 2 * margin),
        Math.min(grid.depth(), slices + 2 * marginZ),
        grid.spacing());
  }
}
