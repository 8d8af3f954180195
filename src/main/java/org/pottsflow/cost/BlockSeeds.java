package org.pottsflow.cost;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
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
  /** One label's seeds in one block, and the share of the block that they cover. */
  private record Mark(int firstVoxel, float share) {
    Mark plus(Mark later) {
      return new Mark(firstVoxel, share + later.share);
    }
  }

  private final Grid grid;
  private final int backgroundId;
  private final List<Label> labels = new ArrayList<>();
  private final List<SortedMap<Integer, Mark>> marks = new ArrayList<>();
  private final List<int[]> touched = new ArrayList<>();

  private BlockSeeds(Grid grid, int backgroundId) {
    this.grid = grid;
    this.backgroundId = backgroundId;
  }

  public BlockSeeds(LabelMap seeds, Blocks blocks, int backgroundId) {
    this(blocks.coarse(), backgroundId);
    List<SortedMap<Integer, Mark>> bySlot =
        seeds.labels().stream().<SortedMap<Integer, Mark>>map(label -> new TreeMap<>()).toList();
    Grid fine = blocks.fine();
    float voxelsOfBlock = (float) fine.size() / grid.size();
    byte[] slots = seeds.slots();
    int end = slots.length;
    for (int i = seeds.nextLabelled(0, end); i < end; i = seeds.nextLabelled(i, end)) {
      int first = i;
      int row = i / fine.width();
      int x = i % fine.width();
      while (i < first + blocks.restOfBlock(x) && slots[i] == slots[first]) {
        i++;
      }
      int block = blocks.blockOf(x, row % fine.height(), row / fine.height());
      bySlot
          .get(slots[first] - 1)
          .merge(block, new Mark(first, (i - first) / voxelsOfBlock), Mark::plus);
    }
    for (int slot = 0; slot < bySlot.size(); slot++) {
      if (!bySlot.get(slot).isEmpty()) {
        labels.add(seeds.labels().get(slot));
        add(bySlot.get(slot));
      }
    }
  }

  private void add(SortedMap<Integer, Mark> ofLabel) {
    marks.add(ofLabel);
    touched.add(ofLabel.keySet().stream().mapToInt(block -> block).toArray());
  }

  public List<Label> labels() {
    return labels;
  }

  /** The label that the user named as the background, if it has seeds. */
  public OptionalInt background() {
    return IntStream.range(0, labels.size())
        .filter(k -> labels.get(k).id() == backgroundId)
        .findAny();
  }

  public int labelCount() {
    return labels.size();
  }

  /** The flat indices of a label's blocks, in rising order. */
  public int[] blocks(int label) {
    return touched.get(label);
  }

  /** The flat index of one seeded voxel in each of a label's blocks. */
  public int[] voxels(int label) {
    return marks.get(label).values().stream().mapToInt(Mark::firstVoxel).toArray();
  }

  /** For every block of the grid, the share that a label's seeds cover. */
  public float[] coverage(int label) {
    float[] coverage = new float[grid.size()];
    marks.get(label).forEach((block, mark) -> coverage[block] = mark.share);
    return coverage;
  }

  /** These seeds without those in some blocks. A label that would lose them all keeps them all. */
  public BlockSeeds without(BitSet blocks) {
    BlockSeeds rest = new BlockSeeds(grid, backgroundId);
    rest.labels.addAll(labels);
    for (SortedMap<Integer, Mark> all : marks) {
      SortedMap<Integer, Mark> kept = new TreeMap<>(all);
      kept.keySet().removeIf(blocks::get);
      rest.add(kept.isEmpty() ? all : kept);
    }
    return rest;
  }

  /** These seeds under a longer list of labels, of which some then have no blocks. */
  public BlockSeeds among(List<Label> all) {
    BlockSeeds wider = new BlockSeeds(grid, backgroundId);
    wider.labels.addAll(all);
    for (Label label : all) {
      int slot = Label.slotOf(label.id(), labels);
      wider.add(slot == 0 ? new TreeMap<>() : marks.get(slot - 1));
    }
    return wider;
  }

  /** The seeds on the coarse grid. A block that several labels touch has none. */
  public LabelMap toMap() {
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
