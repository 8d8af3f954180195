package org.pottsflow.segmentation.measure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Random label maps full of holes, islands and corner contacts, and their objects by flood fill.
 */
public final class Blobs {
  private Blobs() {}

  /** The first label is the most common, so that it encloses the others. */
  public static LabelMap of(Grid grid, List<Label> labels, Random random) {
    double first = 0.3 + 0.55 * random.nextDouble();
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (random.nextDouble() < first ? 1 : random.nextInt(labels.size() + 1));
    }
    return new LabelMap(grid, labels, slots);
  }

  /** Each voxel's object number, or 0 where it has no label. */
  public static int[] objectNumbers(LabelMap map) {
    int[] numbers = new int[map.slots().length];
    int count = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == 0 && map.slots()[i] != 0) {
        flood(map, i, ++count, numbers);
      }
    }
    return numbers;
  }

  /** The x, y and z of a flat index. */
  public static int[] position(Grid grid, int index) {
    return new int[] {
      index % grid.width(), index / grid.width() % grid.height(), index / grid.sliceSize()
    };
  }

  private static void flood(LabelMap map, int start, int number, int[] numbers) {
    Grid grid = map.grid();
    int[] size = {grid.width(), grid.height(), grid.depth()};
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    numbers[start] = number;
    while (!open.isEmpty()) {
      int from = open.pop();
      for (int side = 0; side < 6; side++) {
        int[] p = position(grid, from);
        p[side / 2] += side % 2 == 0 ? -1 : 1;
        int to = grid.index(p[0], p[1], p[2]);
        boolean inside = p[side / 2] >= 0 && p[side / 2] < size[side / 2];
        if (inside && numbers[to] == 0 && map.slots()[to] == map.slots()[start]) {
          numbers[to] = number;
          open.push(to);
        }
      }
    }
  }
}
