package org.pottsflow.segmentation.measure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * Applies cuts and joins to each voxel's slot and part, in place. An edit visits only the objects
 * that it meets.
 */
final class ObjectEditor {
  private final Grid grid;
  private final byte[] slots;
  private final int[] parts;
  private final int backgroundSlot;
  private int lastPart;

  /** {@code parts} has a different number for each object, and 0 elsewhere. */
  ObjectEditor(Grid grid, byte[] slots, int[] parts, int backgroundSlot) {
    this.grid = grid;
    this.slots = slots;
    this.parts = parts;
    this.backgroundSlot = backgroundSlot;
    lastPart = Arrays.stream(parts).max().orElseThrow();
  }

  void apply(ObjectEdit edit) {
    switch (edit.kind()) {
      case CUT -> cut(edit);
      case JOIN -> join(edit.voxels(grid));
    }
  }

  private void cut(ObjectEdit edit) {
    int lastUncut = lastPart;
    for (int voxel : edit.voxels(grid)) {
      if (parts[voxel] > 0 && parts[voxel] <= lastUncut) {
        renumber(voxel, ++lastPart, edit);
      }
    }
  }

  private void join(int[] line) {
    int[] met = IntStream.range(0, line.length).filter(k -> parts[line[k]] > 0).toArray();
    if (met.length == 0) {
      return;
    }
    byte slot = slots[line[met[0]]];
    int last = Arrays.stream(met).filter(k -> slots[line[k]] == slot).max().orElseThrow();
    // A line that stays on one object must not fill that object's bays and holes.
    if (Arrays.stream(met)
        .allMatch(k -> slots[line[k]] != slot || parts[line[k]] == parts[line[met[0]]])) {
      return;
    }
    int part = ++lastPart;
    for (int voxel : Arrays.copyOfRange(line, met[0], last + 1)) {
      if (slots[voxel] == backgroundSlot) {
        slots[voxel] = slot;
        parts[voxel] = part;
      } else if (slots[voxel] == slot && parts[voxel] != part) {
        renumber(voxel, part, null);
      }
    }
  }

  /**
   * Gives a new number to the voxels of one part that can be reached from {@code start} without
   * crossing a cut.
   */
  private void renumber(int start, int part, @Nullable ObjectEdit cut) {
    int[] strides = Fields.strides(grid);
    int old = parts[start];
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    parts[start] = part;
    while (!open.isEmpty()) {
      int voxel = open.remove();
      for (int side = 0; side < 2 * grid.axes(); side++) {
        int next = Fields.neighbour(strides, voxel, side);
        if (next >= 0 && parts[next] == old && (cut == null || !cut.separates(grid, voxel, next))) {
          parts[next] = part;
          open.add(next);
        }
      }
    }
  }
}
