package org.pottsflow.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * The blocks that each label's seeds touch. Only labels with a seed are listed, and a label is
 * known by its place in that list.
 */
public final class BlockSeeds {
  private final Grid grid;
  private final List<Label> labels = new ArrayList<>();
  private final List<int[]> touched = new ArrayList<>();
  private final List<int[]> voxels = new ArrayList<>();

  public BlockSeeds(LabelMap seeds, Blocks blocks) {
    grid = blocks.coarse();
    BitSet[] sets = new BitSet[seeds.labels().size()];
    Arrays.setAll(sets, slot -> new BitSet());
    IntStream.Builder[] firsts = new IntStream.Builder[sets.length];
    Arrays.setAll(firsts, slot -> IntStream.builder());
    Grid fine = blocks.fine();
    byte[] slots = seeds.slots();
    int end = slots.length;
    for (int i = seeds.nextLabelled(0, end); i < end; i = seeds.nextLabelled(i, end)) {
      int row = i / fine.width();
      int y = row % fine.height();
      int z = row / fine.height();
      int x = i % fine.width();
      int block = blocks.blockOf(x, y, z);
      byte slot = slots[i];
      if (!sets[slot - 1].get(block)) {
        sets[slot - 1].set(block);
        firsts[slot - 1].add(i);
      }
      for (int stop = i + blocks.restOfBlock(x); i < stop && slots[i] == slot; ) {
        i++;
      }
    }
    for (int slot = 0; slot < sets.length; slot++) {
      if (!sets[slot].isEmpty()) {
        labels.add(seeds.labels().get(slot));
        touched.add(sets[slot].stream().toArray());
        voxels.add(firsts[slot].build().toArray());
      }
    }
  }

  public List<Label> labels() {
    return labels;
  }

  public int labelCount() {
    return labels.size();
  }

  /** The flat indices of a label's blocks. */
  public int[] blocks(int label) {
    return touched.get(label);
  }

  /** The flat index of one seeded voxel in each of a label's blocks. */
  public int[] voxels(int label) {
    return voxels.get(label);
  }

  /** The seeds on the coarse grid. A block that several labels touch has none. */
  LabelMap toMap() {
    byte[] slots = new byte[grid.size()];
    BitSet taken = new BitSet();
    for (int label = 0; label < labels.size(); label++) {
      for (int block : blocks(label)) {
        slots[block] = (byte) (taken.get(block) ? 0 : label + 1);
        taken.set(block);
      }
    }
    return new LabelMap(grid, labels, slots);
  }
}
