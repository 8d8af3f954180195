package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * A range of layers (see {@link RowLayout}) on which one thread runs several iterations in one pass
 * over memory.
 *
 * <p>Each iteration runs one layer behind the previous one, so a layer is still in the cache when
 * the next iteration reaches it. An iteration reads only adjacent layers. For n iterations the band
 * therefore works on private copies ("ghosts") of n layers on each side, and its own layers get
 * exactly the values of a single-threaded run.
 *
 * <p>The layers of a large volume do not fit in the cache, so the band is traversed once for each
 * block of slices. Each iteration's block starts one slice before that of the previous iteration.
 */
final class Band {
  private final SolverState state;
  private final RowLayout layout;
  private final Kernel kernel;
  private final TileSet active;
  private final SolverState ghosts;
  private final RowSpan span;
  private final BandPartition partition;

  private int top;
  private int bottom;
  private int iterations;

  Band(
      SolverState state,
      TileSet active,
      BandPartition partition,
      RowSpan span,
      SolverContext context) {
    this.state = state;
    this.active = active;
    this.partition = partition;
    this.span = span;
    layout = state.layout;
    kernel = context.kernel;
    ghosts = new SolverState(layout, partition.ghostLayers(), context);
  }

  /** Gives the band the layers [top, bottom) for the next pass. */
  void assign(int newTop, int newBottom, int newIterations) {
    top = newTop;
    bottom = newBottom;
    iterations = newIterations;
  }

  /**
   * Copies the tiles that a pass reads in the neighbours' layers. Every band must do so before any
   * advances.
   */
  void copyGhosts(TileSet read) {
    for (int y = Math.max(0, top - iterations); y < top; y++) {
      copyGhost(y, read);
    }
    for (int y = bottom; y < Math.min(layout.grid.height(), bottom + iterations); y++) {
      copyGhost(y, read);
    }
  }

  private void copyGhost(int y, TileSet read) {
    float[] source = state.array(y);
    float[] target = ghosts.array(ghostIndex(y));
    for (int z = 0; z < layout.grid.depth(); z++) {
      read.select(y, z, span);
      int sourceAt = state.offset(y, z);
      int targetAt = ghosts.offset(ghostIndex(y), z);
      for (int plane = 0; plane < layout.rowLength; plane += layout.stride) {
        for (int k = span.firstRun; k < span.endRun; k += 2) {
          int x = plane + span.runs[k];
          System.arraycopy(
              source, sourceAt + x, target, targetAt + x, span.runs[k + 1] - span.runs[k]);
        }
      }
    }
  }

  /** Runs the pass, and writes iteration t's squared change of layer y to {@code changes[t][y]}. */
  void advance(StepSizes steps, double[][] changes, Workers workers) {
    for (double[] change : changes) {
      Arrays.fill(change, top, bottom, 0);
    }
    int reach = iterations - 1;
    for (int block = 0; block < layout.grid.depth() + reach; block += partition.slices()) {
      for (int front = top - iterations;
          front < bottom + reach && !workers.isCancelled();
          front++) {
        for (int t = 0; t < iterations; t++) {
          // Each iteration needs one layer fewer on both sides than the one before it.
          int y = front - t;
          if (y >= Math.max(0, top - iterations + t) && y < layout.grid.height()) {
            advanceSlices(y, block - t, t, steps, changes[t]);
          }
        }
      }
    }
  }

  /** Advances one layer's block of slices, which may reach beyond the grid at both ends. */
  private void advanceSlices(int y, int block, int iteration, StepSizes steps, double[] changes) {
    Grid grid = layout.grid;
    int below = Math.min(y + 1, grid.height() - 1);
    span.row = array(y);
    span.neighbour = array(below);
    int alongY = partition.carriedAlongY(grid);
    int alongZ = partition.carriedAlongZ(grid);
    int firstCarry = iteration * (alongY + alongZ);
    int carryZ = span.ownerPlane((firstCarry + alongY + (alongZ == 1 ? 0 : y)) * layout.labels);
    for (int z = Math.max(0, block); z < Math.min(block + partition.slices(), grid.depth()); z++) {
      span.rowAt = offset(y) + z * layout.rowLength;
      span.neighbourAt = offset(below) + z * layout.rowLength;
      span.sliceNeighbourAt = span.rowAt + (z < grid.depth() - 1 ? layout.rowLength : 0);
      int carryY = span.ownerPlane((firstCarry + (z < alongY ? z : z % alongY)) * layout.labels);
      if (active.select(y, z, span)) {
        carryFromAbove(y, z, iteration, carryY);
        carryFromInFront(y, z, carryZ);
        // Only the first iteration, and a block's first slice, read a row that is not in the cache.
        if (iteration == 0 || (z == block && partition.slices() != BandPartition.ALL)) {
          span.prefetch(span.neighbour, span.neighbourAt);
        }
        double change = kernel.advance(span, steps, carryY, carryZ);
        if (y >= top && y < bottom) {
          changes[y] += change;
        }
      }
    }
  }

  /**
   * Sets the incoming flow along y. An iteration's first ghost layer has no layer above it, so its
   * flows are correct but its u is not.
   */
  private void carryFromAbove(int y, int z, int iteration, int carry) {
    if (y == 0 || y == top - iterations + iteration) {
      clear(carry);
    } else if (y % TileSet.HEIGHT == 0) {
      int aboveAt = offset(y - 1) + z * layout.rowLength + layout.flowY(0);
      carrySettled(active.firstTile(y - 1, z), array(y - 1), aboveAt, carry);
    }
  }

  private void carryFromInFront(int y, int z, int carry) {
    if (layout.volume && z == 0) {
      clear(carry);
    } else if (layout.volume && z % TileSet.DEPTH == 0) {
      int inFrontAt = span.rowAt - layout.rowLength + layout.flowZ(0);
      carrySettled(active.firstTile(y, z - 1), span.row, inFrontAt, carry);
    }
  }

  /** Nothing flows in across the image's border. */
  private void clear(int carry) {
    for (int label = 0; label < layout.labels; label++) {
      span.fill(carry + label * layout.stride, 0);
    }
  }

  /** The flow out of a settled tile does not change, so its extrapolation equals its value. */
  private void carrySettled(int firstTile, float[] source, int flowAt, int carry) {
    for (int i = span.from; i < span.to; i += TileSet.WIDTH) {
      int x = RowSpan.column(span.lefts, i);
      if (!active.contains(firstTile + x / TileSet.WIDTH)) {

        for (int label = 0; label < layout.labels; label++) {
          int from = flowAt + layout.labelling(label) - layout.labelling(0) + x;
          System.arraycopy(
              source, from, span.scratch, carry + label * layout.stride + x, TileSet.WIDTH);
        }
      }
    }
  }

  private float[] array(int y) {
    return y >= top && y < bottom ? state.array(y) : ghosts.array(ghostIndex(y));
  }

  private int offset(int y) {
    return y >= top && y < bottom ? state.offset(y, 0) : ghosts.offset(ghostIndex(y), 0);
  }

  private int ghostIndex(int y) {
    return y < top ? top - 1 - y : iterations + y - bottom;
  }
}
