package org.pottsflow.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** The blocks that each label's seeds touch. Only labels with a seed are listed. */
final class BlockSeeds {
  private final Grid grid;
  private final List<Label> labels = new ArrayList<>();
  private final List<int[]> touched = new ArrayList<>();

  BlockSeeds(LabelMap seeds, Blocks blocks) {
    grid = blocks.coarse();
    BitSet[] sets = new BitSet[seeds.labels().size()];
    Arrays.setAll(sets, slot -> new BitSet());
    Grid fine = blocks.fine();
    byte[] slots = seeds.slots();
    int end = slots.length;
    for (int i = seeds.nextLabelled(0, end); i < end; i = seeds.nextLabelled(i, end)) {
      int row = i / fine.width();
      int y = row % fine.height();
      int z = row / fine.height();
      for (int x = i % fine.width(); x < fine.width() && slots[i] != 0; x++, i++) {
        sets[slots[i] - 1].set(blocks.blockOf(x, y, z));
      }
    }
    for (int slot = 0; slot < sets.length; slot++) {
      if (!sets[slot].isEmpty()) {
        labels.add(seeds.labels().get(slot));
        touched.add(sets[slot].stream().toArray());
      }
    }
  }

  List<Label> labels() {
    return labels;
  }

  /** The flat indices of the blocks of the label at this place in {@link #labels()}. */
  int[] of(int label) {
    return touched.get(label);
  }

  /** The seeds on the coarse grid. A block that several labels touch has none. */
  LabelMap toMap() {
    byte[] slots = new byte[grid.size()];
    BitSet taken = new BitSet();
    for (int label = 0; label < labels.size(); label++) {
      for (int block : of(label)) {
        slots[block] = (byte) (taken.get(block) ? 0 : label + 1);
        taken.set(block);
      }
    }
    return new LabelMap(grid, labels, slots);
  }
}
