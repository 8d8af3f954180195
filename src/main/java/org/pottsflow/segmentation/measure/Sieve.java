package org.pottsflow.segmentation.measure;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;

/** Drops objects by their size or place. An object's size includes the objects in it. */
public final class Sieve {
  private final ObjectMap plain;
  private final Counting counting;
  private final Nesting nesting;
  private final RunLengths runs;
  private final ConnectedComponents objects;
  private final long[] sizes;
  private final BitSet onBorder = new BitSet();

  Sieve(ObjectMap plain, Counting counting) {
    this.plain = plain;
    this.counting = counting;
    ObjectMap nested = Nesting.of(plain, counting);
    nesting = nested.nesting();
    runs = nested.runs();
    objects = runs.objects();
    sizes = new long[objects.count()];
    Grid grid = plain.labels().grid();
    for (int run = 0; run < runs.count(); run++) {
      int start = runs.start(run);
      int length = runs.end(run) - start;
      boolean touches =
          grid.touchesBorder(
              start % grid.width(),
              start / grid.width() % grid.height(),
              start / grid.sliceSize(),
              length);
      for (int object = objects.of(run);
          object != ConnectedComponents.NONE;
          object = nesting.owner(object)) {
        sizes[object] += length;
        onBorder.set(object, touches || onBorder.get(object));
      }
    }
  }

  /** The voxels of the objects that have fewer than so many. */
  BitSet smallerThan(int minSize) {
    return voxelsOf(object -> sizes[object] < minSize);
  }

  /**
   * What lies in a dropped object goes with it. One that lies in another becomes a part of that.
   */
  ObjectMap withoutUncounted() {
    return without(
        plain,
        voxelsOf(this::isDropped),
        voxelsOf(object -> isDropped(object) && !isDropped(outermost(object))));
  }

  private boolean isDropped(int object) {
    return object != ConnectedComponents.NONE
        && (counting.drops(sizes[object], onBorder.get(object))
            || isDropped(nesting.owner(object)));
  }

  private int outermost(int object) {
    return nesting.owner(object) == ConnectedComponents.NONE
        ? object
        : outermost(nesting.owner(object));
  }

  private BitSet voxelsOf(IntPredicate chosen) {
    BitSet voxels = new BitSet();
    IntStream.range(0, sizes.length)
        .filter(chosen)
        .flatMap(objects::runs)
        .forEach(run -> voxels.set(runs.start(run), runs.end(run)));
    return voxels;
  }

  /** Specks that other objects enclose join those. The others become background. */
  static ObjectMap withoutSpecks(ObjectMap objects, BitSet specks) {
    BitSet enclosed = (BitSet) specks.clone();
    enclosed.andNot(Flood.from(objects.labels().grid(), exposed(objects, specks), specks::get));
    return without(objects, specks, enclosed);
  }

  /** Those of some voxels that lie beside the background, a missing voxel or the border. */
  public static BitSet exposed(ObjectMap objects, BitSet specks) {
    Grid grid = objects.labels().grid();
    byte[] slots = objects.labels().slots();
    byte background = objects.backgroundSlot();
    BitSet exposed = new BitSet();
    int[] strides = Fields.strides(grid);
    for (int i = specks.nextSetBit(0); i >= 0; i = specks.nextSetBit(i + 1)) {
      for (int side = 0; side < 2 * grid.axes(); side++) {
        int beside = Fields.neighbour(strides, i, side);
        if (beside < 0 || slots[beside] == background || slots[beside] == 0) {
          exposed.set(i);
        }
      }
    }
    return exposed;
  }

  /**
   * Gives some voxels to the background, but those that are {@code absorbed} to the nearest object.
   */
  public static ObjectMap without(ObjectMap objects, BitSet dropped, BitSet absorbed) {
    Grid grid = objects.labels().grid();
    byte background = objects.backgroundSlot();
    byte[] slots = objects.labels().slots().clone();
    int[] parts = absorbed.isEmpty() ? objects.parts() : objects.parts().clone();
    dropped.stream().forEach(i -> slots[i] = background);
    int[] strides = Fields.strides(grid);
    int[] around =
        absorbed.stream()
            .flatMap(
                i ->
                    IntStream.range(0, 2 * grid.axes())
                        .map(side -> Fields.neighbour(strides, i, side)))
            .filter(i -> i >= 0 && slots[i] != background && slots[i] != 0)
            .toArray();
    Flood.spread(
        grid,
        around,
        (from, to) -> {
          boolean waiting = absorbed.get(to) && slots[to] == background;
          if (waiting) {
            slots[to] = slots[from];
            if (parts.length > 0) {
              parts[to] = parts[from];
            }
          }
          return waiting;
        });
    return objects.with(slots, parts);
  }
}
