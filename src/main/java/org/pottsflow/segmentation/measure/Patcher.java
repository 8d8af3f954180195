package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;

/**
 * Lays patches on each voxel's slot and part, in place. A patch visits only its own surroundings.
 */
final class Patcher {
  /**
   * A sliver around an object is at most this share of the object's radius wide, and two voxels.
   */
  private static final double SLIVER = 0.3;

  private final Grid grid;
  private final int[] strides;
  private final List<Label> labels;
  private final byte[] slots;
  private final int[] parts;
  private final boolean numbered;
  private final byte background;
  private final List<Patch> laid;
  private int lastPart;

  /**
   * A patcher for a map on which {@code earlier} patches lie already.
   *
   * @param parts empty where objects do not matter
   * @param numbered whether each object needs a part of its own
   */
  Patcher(LabelMap map, int background, int[] parts, boolean numbered, List<Patch> earlier) {
    grid = map.grid();
    strides = Fields.strides(grid);
    labels = map.labels();
    slots = map.slots();
    this.parts = parts;
    this.numbered = numbered;
    this.background = (byte) Label.slotOf(background, labels);
    laid = new ArrayList<>(earlier);
    lastPart = Arrays.stream(parts).max().orElse(0);
  }

  void lay(Patch patch) {
    byte slot = (byte) Label.slotOf(patch.label(), labels);
    Mask mask = patch.mask();
    if (parts.length > 0 && (patch.apart() || slot == background)) {
      int part = slot == background ? 0 : nextPart();
      mask.forEachIndex(grid, i -> parts[i] = part);
    } else if (parts.length > 0) {
      extendObjects(mask, slot);
    }
    mask.forEachIndex(grid, i -> slots[i] = slot);
    laid.add(patch);
    if (patch.whole() && background != 0) {
      slivers(mask, slot).forEach(i -> slots[i] = background);
    }
  }

  /**
   * Each voxel that is new to the label joins the nearest object of it. The rest are new objects.
   */
  private void extendObjects(Mask mask, byte slot) {
    IntStream.Builder found = IntStream.builder();
    mask.forEachIndex(
        grid,
        i -> {
          if (slots[i] != slot) {
            found.add(i);
          }
        });
    int[] gained = found.build().toArray();
    // A negative part marks a voxel that is still waiting for its own.
    Arrays.stream(gained).forEach(i -> parts[i] = -1);
    pass(
        Arrays.stream(gained).flatMap(this::neighbours).filter(i -> slots[i] == slot).toArray(),
        slot);
    for (int voxel : gained) {
      if (parts[voxel] < 0) {
        parts[voxel] = numbered ? nextPart() : 0;
        slots[voxel] = slot;
        pass(new int[] {voxel}, slot);
      }
    }
  }

  /** Passes the parts of some voxels on to all the waiting ones that they lead to. */
  private void pass(int[] sources, byte slot) {
    Flood.spread(
        grid,
        sources,
        (from, to) -> {
          boolean waiting = parts[to] < 0;
          if (waiting) {
            parts[to] = parts[from];
            slots[to] = slot;
          }
          return waiting;
        });
  }

  private IntStream neighbours(int voxel) {
    return IntStream.range(0, 2 * grid.axes())
        .map(side -> Fields.neighbour(strides, voxel, side))
        .filter(i -> i >= 0);
  }

  private int nextPart() {
    if (lastPart == Integer.MAX_VALUE) {
      throw new InputException("a new object cannot be numbered after " + lastPart);
    }
    return ++lastPart;
  }

  /**
   * The undecided voxels that are left of an object around a mask: regions that touch it and lie
   * wholly close to it. A neighbouring object reaches further, and stays.
   */
  IntStream slivers(Mask mask, byte slot) {
    Spacing h = grid.relativeSpacing();
    Box bounds = mask.box();
    double width =
        Math.max(2, SLIVER * Math.min(bounds.width() * h.x(), bounds.height() * h.y()) / 2);
    Box box = bounds.grown((int) width + 2, (int) (width / h.z()) + 2, grid);
    List<Mask> decided =
        laid.stream()
            .map(Patch::mask)
            .filter(one -> one.box().intersection(box).voxels() > 0)
            .toList();
    BitSet left =
        Mask.of(
                box,
                (x, y, z) -> {
                  byte own = slots[grid.index(x, y, z)];
                  return own != background
                      && (slot == background || own == slot)
                      && !mask.contains(x, y, z);
                })
            .bits();
    if (left.isEmpty()) {
      return IntStream.empty();
    }
    Grid local = box.grid(box.depth() > 1 ? h : Spacing.PIXELS);
    BitSet inside = mask.within(box).bits();
    float[] away = DistanceTransform.of(local, i -> !inside.get(i));
    BitSet far = new BitSet();
    left.stream().filter(i -> away[i] > width).forEach(far::set);
    BitSet slivers = Flood.from(local, inside, left::get);
    slivers.andNot(inside);
    slivers.andNot(Flood.from(local, far, left::get));
    // Decided voxels still join others to what is far, so they never make a sliver of them.
    decided.forEach(one -> slivers.andNot(one.within(box).bits()));
    IntStream.Builder voxels = IntStream.builder();
    new Mask(box, slivers).forEachIndex(grid, voxels::add);
    return voxels.build();
  }
}
