package org.pottsflow.image;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Seeds or a segmentation: at most one label for each voxel.
 *
 * <p>A voxel holds a <em>slot</em>, one byte whatever the ids: 0 for no label, and k for the k-th
 * of {@link #labels()}. The array is shared, not copied, and nobody writes to it once the map
 * exists.
 */
public final class LabelMap {
  private static final byte[] ZEROS = new byte[4096];

  private final Grid grid;
  private final List<Label> labels;
  private final byte[] slots;

  public LabelMap(Grid grid, List<Label> labels, byte[] slots) {
    if (slots.length != grid.size()) {
      throw new IllegalArgumentException(slots.length + " labels do not fit " + grid.describe());
    }
    if (labels.size() > Label.MAX_COUNT) {
      throw new IllegalArgumentException(
          "at most " + Label.MAX_COUNT + " labels are possible, but there are " + labels.size());
    }
    if (labels.stream().map(Label::id).distinct().count() != labels.size()) {
      throw new IllegalArgumentException("two labels have the same id");
    }
    this.grid = grid;
    this.labels = List.copyOf(labels);
    this.slots = slots;
  }

  /** A map in which no voxel has a label yet. */
  public static LabelMap empty(Grid grid, List<Label> labels) {
    return new LabelMap(grid, labels, new byte[grid.size()]);
  }

  /**
   * The map whose voxels have these ids, with 0 for no label.
   *
   * @throws IllegalArgumentException for a negative id, or for too many
   */
  public static LabelMap ofIds(Grid grid, int[] ids) {
    int[] distinct =
        IntStream.of(ids)
            .filter(id -> id != 0)
            .distinct()
            .limit(Label.MAX_COUNT + 1)
            .sorted()
            .toArray();
    if (distinct.length > Label.MAX_COUNT) {
      throw new IllegalArgumentException(
          "the seeds have more than " + Label.MAX_COUNT + " different values");
    }
    byte[] slots = new byte[ids.length];
    for (int i = 0; i < ids.length; i++) {
      slots[i] = (byte) (ids[i] == 0 ? 0 : Arrays.binarySearch(distinct, ids[i]) + 1);
    }
    return new LabelMap(grid, IntStream.of(distinct).mapToObj(Label::of).toList(), slots);
  }

  public Grid grid() {
    return grid;
  }

  public List<Label> labels() {
    return labels;
  }

  public byte[] slots() {
    return slots;
  }

  /** The id of the label at a flat index, or 0 where there is none. */
  public int idAt(int index) {
    return slots[index] == 0 ? 0 : labels.get(slots[index] - 1).id();
  }

  /**
   * The first labelled index in [from, to), or {@code to}. Seeds are sparse, and this skips the
   * space between them many bytes at a time.
   */
  public int nextLabelled(int from, int to) {
    for (int start = from; start < to; start += ZEROS.length) {
      if (slots[start] != 0) {
        return start;
      }
      int length = Math.min(ZEROS.length, to - start);
      int offset = Arrays.mismatch(slots, start, start + length, ZEROS, 0, length);
      if (offset >= 0) {
        return start + offset;
      }
    }
    return to;
  }

  /** The number of voxels of each label, in the order of {@link #labels()}. */
  public int[] counts() {
    int[] counts = new int[labels.size()];
    int end = slots.length;
    for (int i = nextLabelled(0, end); i < end; i = nextLabelled(i + 1, end)) {
      counts[slots[i] - 1]++;
    }
    return counts;
  }

  /** The same labels, but no voxel has the one with this id. It is this map if there is none. */
  public LabelMap withoutVoxelsOf(int id) {
    int slot = Label.slotOf(id, labels);
    if (slot == 0) {
      return this;
    }
    byte[] cleared = new byte[slots.length];
    for (int i = 0; i < slots.length; i++) {
      cleared[i] = slots[i] == slot ? 0 : slots[i];
    }
    return new LabelMap(grid, labels, cleared);
  }

  /** The same map, with the names and colours that its ids have among {@code present}. */
  public LabelMap restyled(List<Label> present) {
    return new LabelMap(grid, Label.restyled(labels, present), slots);
  }

  /** The number of voxels that have a label. */
  public int labelledCount() {
    return IntStream.of(counts()).sum();
  }

  /** The labels that some voxel has. */
  public List<Label> usedLabels() {
    int[] counts = counts();
    return IntStream.range(0, counts.length)
        .filter(k -> counts[k] > 0)
        .mapToObj(labels::get)
        .toList();
  }

  /**
   * The same ids under another list of labels. A voxel whose id is not in that list gets no label.
   */
  public LabelMap withLabels(List<Label> others) {
    if (others.stream().map(Label::id).toList().equals(labels.stream().map(Label::id).toList())) {
      return new LabelMap(grid, others, slots);
    }
    int[] table = labels.stream().mapToInt(label -> Label.slotOf(label.id(), others)).toArray();
    byte[] moved = new byte[slots.length];
    for (int i = nextLabelled(0, slots.length);
        i < slots.length;
        i = nextLabelled(i + 1, slots.length)) {
      moved[i] = (byte) table[slots[i] - 1];
    }
    return new LabelMap(grid, others, moved);
  }
}
