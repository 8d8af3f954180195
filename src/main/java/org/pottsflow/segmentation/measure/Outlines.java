package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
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
    objects = runs.objects();
  }

  /** The outlines in the order of their first pixels, each traced when it is reached. */
  public static Iterable<Outline> of(ObjectMap objects) {
    return () -> {
      Outlines outlines = new Outlines(objects.runs());
      return IntStream.range(0, outlines.pieces.count()).mapToObj(outlines::outline).iterator();
    };
  }

  /**
   * The same, where the pieces that a numbered object has in one slice stand together. Any other
   * outline stands alone. An object includes those that lie in it.
   */
  public static Iterable<List<Outline>> grouped(ObjectMap objects) {
    if (!objects.isNumbered()) {
      return () -> StreamSupport.stream(of(objects).spliterator(), false).map(List::of).iterator();
    }
    Map<List<Integer>, List<Outline>> groups = new LinkedHashMap<>();
    for (ObjectMap layer : objects.layers()) {
      of(layer)
          .forEach(
              outline ->
                  groups
                      .computeIfAbsent(
                          List.of(outline.slice(), outline.object()), key -> new ArrayList<>())
                      .add(outline));
    }
    return groups.values();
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
    return new Outline(label, objects.numberOf(first), runs.start(first) / grid.sliceSize(), rings);
  }

  /** The ring along the left side of a run. */
  private int[] trace(int run) {
    int own = runs.start(run);
    int z = own / grid.sliceSize();
    Rings.Piece piece =
        new Rings.Piece() {
          @Override
          public boolean contains(int x, int y) {
            return extendsTo(x, y) && pieces.of(runs.at(grid.index(x, y, z))) == pieces.of(run);
          }

          @Override
          public boolean extendsTo(int x, int y) {
            return x >= 0
                && y >= 0
                && x < grid.width()
                && y < grid.height()
                && runs.belongTogether(own, grid.index(x, y, z));
          }

          @Override
          public void passLeftOf(int x, int y) {
            leftSideTraced.set(grid.index(x, y, z));
          }
        };
    return Rings.trace(piece, own % grid.width(), own / grid.width() % grid.height());
  }
}
