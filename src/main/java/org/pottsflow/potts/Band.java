package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.parallel.Workers;

/**
 * One thread's layers, which it takes through several iterations in one pass over memory.
 *
 * <p>The iterations follow each other down the band, one layer apart, so a layer is still in the
 * cache when the next iteration reaches it. An iteration moves information by one layer. The band
 * therefore works on private copies of as many of its neighbours' layers as it runs iterations, and
 * its own layers come out exactly as one thread would leave them.
 */
final class Band {
  private final Layers state;
  private final Layout layout;
  private final Kernel kernel;
  private final TileSet active;
  private final Layers ghosts;
  private final Span span;
  private final int carryZ;

  private int top;
  private int bottom;
  private int iterations;

  Band(Layers state, Layers ghosts, TileSet active, Span span, Kernel kernel) {
    this.state = state;
    this.ghosts = ghosts;
    this.active = active;
    this.span = span;
    this.kernel = kernel;
    layout = state.layout;
    carryZ = span.ownerPlane(0);
  }

  /** The scratch planes for passes of {@code depth} iterations: the flows carried along z and y. */
  static int planes(Layout layout, int depth) {
    return (1 + depth * layout.grid.depth()) * layout.labels;
  }

  /** Gives the band the layers [top, bottom) for the next pass. */
  void assign(int newTop, int newBottom, int newIterations) {
    top = newTop;
    bottom = newBottom;
    iterations = newIterations;
  }

  /** Copies the neighbours' layers. Every band must do so before any advances. */
  void copyGhosts() {
    for (int y = Math.max(0, top - iterations); y < top; y++) {
      copyGhost(y);
    }
    for (int y = bottom; y < Math.min(layout.grid.height(), bottom + iterations); y++) {
      copyGhost(y);
    }
  }

  private void copyGhost(int y) {
    ghosts.copyLayer(ghostIndex(y), state, y);
  }

  /** Runs the pass, and writes iteration t's squared change of layer y to {@code changes[t][y]}. */
  void advance(Steps steps, double[][] changes, Workers workers) {
    int height = layout.grid.height();
    int end = bottom + iterations - 1;
    for (int front = top - iterations; front < end && !workers.isCancelled(); front++) {
      for (int t = 0; t < iterations; t++) {
        // Each iteration needs one layer fewer on both sides than the one before it.
        int y = front - t;
        int first = top - iterations + t;
        if (y >= Math.max(0, first) && y < height) {
          double change = advanceLayer(y, t, y > first, steps);
          if (y >= top && y < bottom) {
            changes[t][y] = change;
          }
        }
      }
    }
  }

  /** A copied layer that does not know the one above it gets right flows, but a wrong u. */
  private double advanceLayer(int y, int iteration, boolean knowsAbove, Steps steps) {
    int depth = layout.grid.depth();
    int below = Math.min(y + 1, layout.grid.height() - 1);
    span.row = array(y);
    span.neighbour = array(below);
    int layerAt = offset(y);
    int belowAt = offset(below);
    double change = 0;
    for (int z = 0; z < depth; z++) {
      span.rowAt = layerAt + z * layout.rowLength;
      span.neighbourAt = belowAt + z * layout.rowLength;
      span.sliceNeighbourAt = span.rowAt + (z < depth - 1 ? layout.rowLength : 0);
      int carryY = span.ownerPlane((1 + iteration * depth + z) * layout.labels);
      int firstTile = active.firstTile(y, z);
      span.to = 0;
      while (active.nextRun(firstTile, span)) {
        if (y == 0 || !knowsAbove) {
          clear(carryY);
        } else if (y % TileSet.HEIGHT == 0) {
          int aboveAt = offset(y - 1) + z * layout.rowLength + layout.flowY(0);
          carrySettled(active.firstTile(y - 1, z), array(y - 1), aboveAt, carryY);
        }
        if (layout.volume && z == 0) {
          clear(carryZ);
        } else if (layout.volume && z % TileSet.DEPTH == 0) {
          int inFrontAt = span.rowAt - layout.rowLength + layout.flowZ(0);
          carrySettled(active.firstTile(y, z - 1), span.row, inFrontAt, carryZ);
        }
        change += kernel.advance(span, steps, carryY, carryZ);
      }
    }
    return change;
  }

  /** Nothing flows in across the image's border. */
  private void clear(int carry) {
    for (int label = 0; label < layout.labels; label++) {
      int plane = carry + label * layout.stride;
      Arrays.fill(span.scratch, plane + span.from, plane + span.to, 0);
    }
  }

  /** The flow out of a settled tile stands still, so it is its own extrapolation. */
  private void carrySettled(int firstTile, float[] source, int flowAt, int carry) {
    for (int x = span.from; x < span.to; x += TileSet.WIDTH) {
      if (!active.contains(firstTile + x / TileSet.WIDTH)) {
        int length = Math.min(TileSet.WIDTH, span.to - x);
        for (int label = 0; label < layout.labels; label++) {
          int from = flowAt + layout.labelling(label) - layout.labelling(0) + x;
          System.arraycopy(source, from, span.scratch, carry + label * layout.stride + x, length);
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
