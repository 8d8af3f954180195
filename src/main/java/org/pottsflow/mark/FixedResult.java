package org.pottsflow.mark;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * A segmentation that stands in place of the model's: one from another tool, or one that was fixed
 * as done. It is held as runs of voxels.
 */
public final class FixedResult {
  /** What a run's part means. */
  public enum Parts {
    /** Nothing: objects are the regions of a label. */
    REGIONS,
    /** It parts touching objects, which have been filled, split and sifted by size already. */
    SHAPED,
    /** It is an object's number, which the object keeps. */
    NUMBERED,
    /** Both of these. */
    SHAPED_AND_NUMBERED;

    public boolean areShaped() {
      return this == SHAPED || this == SHAPED_AND_NUMBERED;
    }

    public boolean areNumbered() {
      return this == NUMBERED || this == SHAPED_AND_NUMBERED;
    }
  }

  // A run is its length, its label's id or 0 for none, and its part.
  private static final int FIELDS = 3;

  private final Grid grid;
  private final Parts meaning;
  private final int[] runs;
  private final SortedSet<Integer> ids = new TreeSet<>();

  /** Takes over runs as {@link #runs()} gives them. */
  public FixedResult(Grid grid, Parts meaning, int[] runs) {
    long voxels = 0;
    boolean valid = runs.length % FIELDS == 0;
    for (int at = 0; valid && at < runs.length; at += FIELDS) {
      valid = runs[at] > 0 && runs[at + 1] >= 0 && runs[at + 2] >= 0;
      voxels += runs[at];
      ids.add(runs[at + 1]);
    }
    if (!valid || voxels != grid.voxels()) {
      throw new IllegalArgumentException(
          "a segmentation does not fit " + grid.describe() + " pixels");
    }
    this.grid = grid;
    this.meaning = meaning;
    this.runs = runs;
  }

  /** From each voxel's label id and part. */
  public static FixedResult of(
      Grid grid, Parts meaning, IntUnaryOperator idAt, IntUnaryOperator partAt) {
    IntStream.Builder runs = IntStream.builder();
    for (int from = 0, size = grid.size(); from < size; ) {
      int id = idAt.applyAsInt(from);
      int part = partAt.applyAsInt(from);
      int to = from + 1;
      while (to < size && idAt.applyAsInt(to) == id && partAt.applyAsInt(to) == part) {
        to++;
      }
      runs.add(to - from).add(id).add(part);
      from = to;
    }
    return new FixedResult(grid, meaning, runs.build().toArray());
  }

  /** The image's size. Its spacing means nothing. */
  public Grid grid() {
    return grid;
  }

  public Parts meaning() {
    return meaning;
  }

  /** Length, id and part of each run, along x, then y, then z. */
  public int[] runs() {
    return runs.clone();
  }

  /** The ids that its voxels have. */
  public SortedSet<Integer> ids() {
    return Collections.unmodifiableSortedSet(ids);
  }

  /** The same with one id in place of another. Those voxels form no objects of their own. */
  public FixedResult replacing(int id, int other) {
    int[] next = runs.clone();
    for (int at = 0; at < next.length; at += FIELDS) {
      if (next[at + 1] == id) {
        next[at + 1] = other;
        next[at + 2] = 0;
      }
    }
    return ids.contains(id) ? new FixedResult(grid, meaning, next) : this;
  }

  /** Its labels, which must be among these. */
  public LabelMap toMap(List<Label> labels) {
    Map<Integer, Integer> slotOf =
        ids.stream().collect(Collectors.toMap(id -> id, id -> Label.slotOf(id, labels)));
    byte[] slots = new byte[grid.size()];
    for (int at = 0, from = 0; at < runs.length; from += runs[at], at += FIELDS) {
      Arrays.fill(slots, from, from + runs[at], slotOf.getOrDefault(runs[at + 1], 0).byteValue());
    }
    return new LabelMap(grid, labels, slots);
  }

  /** Each voxel's part; empty for {@link Parts#REGIONS}. */
  public int[] parts() {
    int[] parts = new int[meaning == Parts.REGIONS ? 0 : grid.size()];
    for (int at = 0, from = 0;
        parts.length > 0 && at < runs.length;
        from += runs[at], at += FIELDS) {
      Arrays.fill(parts, from, from + runs[at], runs[at + 2]);
    }
    return parts;
  }
}
