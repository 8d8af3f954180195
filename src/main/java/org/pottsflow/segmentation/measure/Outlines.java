package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** Traces the outlines of a label map's objects, slice by slice. */
public final class Outlines {
  private final LabelMap labels;
  private final Grid grid;
  private final RunLengths runs;
  private final ConnectedComponents pieces;
  private final ConnectedComponents objects;

  // Every ring passes up the left side of some run, so these marks tell which rings are done.
  private final BitSet leftSideTraced = new BitSet();

  private Outlines(RunLengths runs) {
    this.runs = runs;
    labels = runs.labels();
    grid = labels.grid();
    pieces = ConnectedComponents.connected(runs, false);
    objects = grid.isVolume() ? ConnectedComponents.connected(runs, true) : pieces;
  }

  /** The outlines in the order of their first pixels, each traced when it is reached. */
  public static Iterable<Outline> of(ObjectMap objects) {
    return () -> {
      Outlines outlines = new Outlines(objects.runs());
      return IntStream.range(0, outlines.pieces.count()).mapToObj(outlines::outline).iterator();
    };
  }

  private Outline outline(int piece) {
    int first = pieces.firstRun(piece);
    List<int[]> rings = new ArrayList<>();
    for (int run = first; run != ConnectedComponents.NONE; run = pieces.nextRun(run)) {
      if (!leftSideTraced.get(runs.start(run))) {
        rings.add(trace(run));
      }
    }
    Label label = labels.labels().get(runs.slot(first) - 1);
    return new Outline(label, objects.of(first) + 1, runs.start(first) / grid.sliceSize(), rings);
  }

  /** Walks from corner to corner with the piece on the right, as seen on a screen. */
  private int[] trace(int run) {
    int own = runs.start(run);
    int startX = runs.start(run) % grid.width();
    int startY = runs.start(run) / grid.width() % grid.height() + 1;
    int z = runs.start(run) / grid.sliceSize();
    IntStream.Builder corners = IntStream.builder();
    int x = startX;
    int y = startY;
    int dx = 0;
    int dy = -1;
    do {
      x += dx;
      y += dy;
      if (dy < 0) {
        leftSideTraced.set(grid.index(x, y, z));
      }
      int left = pixelWith(own, x + ((dx + dy) >> 1), y + ((dy - dx) >> 1), z);
      int right = pixelWith(own, x + ((dx - dy) >> 1), y + ((dy + dx) >> 1), z);
      // Where a piece meets itself at a corner, crossing over gives two rings that touch. Turning
      // back would give one ring that touches itself, which is not a valid polygon.
      boolean turnLeft = left >= 0 && (right >= 0 || pieces.of(runs.at(left)) == pieces.of(run));
      if (turnLeft || right < 0) {
        corners.add(x).add(y);
        int turn = turnLeft ? 1 : -1;
        int turnedX = turn * dy;
        dy = -turn * dx;
        dx = turnedX;
      }
    } while (x != startX || y != startY);
    return corners.build().toArray();
  }

  /** The flat index of a pixel that belongs with the pixel {@code own}, or −1. */
  private int pixelWith(int own, int x, int y, int z) {
    boolean inside = x >= 0 && y >= 0 && x < grid.width() && y < grid.height();
    return inside && runs.belongTogether(own, grid.index(x, y, z)) ? grid.index(x, y, z) : -1;
  }
}
