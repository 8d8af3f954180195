package org.pottsflow.potts;

import java.util.function.IntConsumer;
import org.pottsflow.parallel.Workers;

/**
 * The duality gap of the whole problem, tile by tile. A tile's part is never negative, so a small
 * part shows that the tile has settled. A tile is measured again only if it or a neighbour has
 * changed.
 */
final class GapMeter {
  // The settled tiles together hold at most this share of the gap.
  private static final double SETTLED_SHARE = 0.5;

  // The same for a tile beside an unsettled one.
  private static final double SETTLED_SHARE_BESIDE = 0.15;

  // A gap that keeps more than this share of itself over a sweep has stalled.
  private static final double STALLED = 0.9;

  private final SolverState state;
  private final RowLayout layout;
  private final Kernel kernel;
  private final Workers workers;
  private final TileSet stale;

  /** Those, and the tiles after them, into which their gradients reach. */
  private final TileSet read;

  private final TileSet unsettled;
  private final double[] tileEnergy;
  private final double[] tileGap;
  private final RowSpan[] spans;
  private final int[] starts;
  private final IntConsumer measureRows = this::measureRows;

  private double energy;
  private double gap = Double.POSITIVE_INFINITY;
  private boolean stalled;

  /** {@code stale} are the tiles whose gap may have changed since the last measurement. */
  GapMeter(SolverState state, TileSet stale, RowSpan[] spans, SolverContext context) {
    this.state = state;
    this.spans = spans;
    starts = new int[spans.length + 1];
    kernel = context.kernel;
    workers = context.workers;
    layout = state.layout;
    this.stale = stale;
    read = new TileSet(layout);
    unsettled = new TileSet(layout);
    tileEnergy = new double[stale.tileCount()];
    tileGap = new double[stale.tileCount()];
  }

  /** The scratch planes: the two sums, and û of three rows. */
  static int planes(RowLayout layout) {
    return 2 + 3 * layout.labels;
  }

  /** Measures the stale tiles again. */
  void update() {
    read.becomeWidened(stale, 0);
    read.index();
    stale.divide(starts);
    workers.run(spans.length, measureRows);
    double before = gap;
    energy = 0;
    gap = 0;
    for (int tile = 0; tile < tileGap.length; tile++) {
      energy += tileEnergy[tile];
      gap += tileGap[tile];
    }
    stalled = gap > STALLED * before;
  }

  /** E(û), with the costs as the state holds them. */
  double energy() {
    return energy;
  }

  /** E(û) − D(q). */
  double gap() {
    return gap;
  }

  /**
   * Makes {@code active} the tiles that have not settled, and their neighbours that have some gap.
   * A tile may need flow from a neighbour that has none, so after a stall all the neighbours join.
   */
  void selectUnsettled(TileSet active) {
    double mean = gap / tileGap.length;
    for (int tile = 0; tile < tileGap.length; tile++) {
      unsettled.set(tile, tileGap[tile] > SETTLED_SHARE * mean);
    }
    active.becomeNeighbourhoodOf(unsettled);
    for (int tile = 0; !stalled && tile < tileGap.length; tile++) {
      active.set(tile, active.contains(tile) && tileGap[tile] > SETTLED_SHARE_BESIDE * mean);
    }
  }

  /** Measures the rows of tiles that begin within one part of the layers. */
  private void measureRows(int part) {
    RowSpan span = spans[part];
    int firstTop = starts[part] + Math.floorMod(-starts[part], TileSet.HEIGHT);
    for (int top = firstTop; top < starts[part + 1]; top += TileSet.HEIGHT) {
      for (int z = 0; z < layout.grid.depth(); z += TileSet.DEPTH) {
        if (stale.select(top, z, span)) {
          measureStrip(span, top, z);
        }
      }
    }
  }

  private void measureStrip(RowSpan span, int top, int front) {
    int energyAt = span.ownerPlane(0);
    int gapAt = span.ownerPlane(1);
    span.fill(energyAt, 0);
    span.fill(gapAt, 0);
    for (int z = front; z < Math.min(front + TileSet.DEPTH, layout.grid.depth()); z++) {
      measureSlice(span, top, z, energyAt, gapAt);
    }
    int firstTile = stale.firstTile(top, front);
    for (int i = span.from; i < span.to; i += TileSet.WIDTH) {
      int from = RowSpan.column(span.lefts, i);
      double energySum = 0;
      double gapSum = 0;
      for (int x = from; x < Math.min(from + TileSet.WIDTH, layout.grid.width()); x++) {
        energySum += span.scratch[energyAt + x];
        gapSum += span.scratch[gapAt + x];
      }
      tileEnergy[firstTile + from / TileSet.WIDTH] = energySum;
      tileGap[firstTile + from / TileSet.WIDTH] = gapSum;
    }
  }

  private void measureSlice(RowSpan span, int top, int z, int energyAt, int gapAt) {
    int height = layout.grid.height();
    int here = span.ownerPlane(2);
    int below = span.ownerPlane(2 + layout.labels);
    int behind = span.ownerPlane(2 + 2 * layout.labels);
    boolean lastSlice = z == layout.grid.depth() - 1;
    read.select(top, z, span);
    makeFeasible(span, top, z, here);
    for (int y = top; y < Math.min(top + TileSet.HEIGHT, height); y++) {
      read.select(top, z, span);
      makeFeasible(span, Math.min(y + 1, height - 1), z, below);
      if (!lastSlice) {
        makeFeasible(span, y, z + 1, behind);
      }
      span.row = state.array(y);
      span.rowAt = state.offset(y, z);
      span.neighbour = state.array(Math.max(y - 1, 0));
      span.neighbourAt = state.offset(Math.max(y - 1, 0), z);
      span.sliceNeighbourAt = state.offset(y, Math.max(z - 1, 0));
      span.aboveWeight = Math.min(y, 1);
      span.frontWeight = Math.min(z, 1);
      stale.select(top, z, span);
      kernel.measure(span, here, below, lastSlice ? here : behind, energyAt, gapAt);
      int free = here;
      here = below;
      below = free;
    }
  }

  private void makeFeasible(RowSpan span, int y, int z, int feasibleAt) {

    span.row = state.array(y);
    span.rowAt = state.offset(y, z);
    span.prefetch(span.row, span.rowAt);
    kernel.makeFeasible(span, feasibleAt);
  }
}
