package org.pottsflow.cost.marked;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.Costs;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.potts.PottsProblem;

/**
 * A problem in which all outside the enclosures is background, and kept objects stay as they are.
 */
final class MarkedProblem implements PottsProblem {
  /** The rows beside a row, as steps along y and z. */
  private static final int[][] NEIGHBOURS = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

  private final PottsProblem free;
  private final List<Label> labels;
  private final List<Mask> enclosed;
  private final List<KeptObject> kept;
  private final int background;
  private final Blocks blocks;

  /** {@code free} is on the coarse grid of {@code blocks}, and the marks are on the fine one. */
  MarkedProblem(Costs free, Marks marks, int backgroundId, Blocks blocks) {
    this.free = free.problem();
    this.blocks = blocks;
    labels = free.labels();
    enclosed = marks.enclosures().stream().map(one -> one.inside(blocks.fine())).toList();
    kept = marks.kept();
    background = Label.slotOf(backgroundId, labels);
  }

  @Override
  public Grid grid() {
    return free.grid();
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    free.readRow(y, z, costs, boundaryWeight);
    byte[] fixed = fixedSlots(blocks.middleY(y), blocks.middleZ(z));
    long[] barred = barredLabels(blocks.middleY(y), blocks.middleZ(z));
    for (int x = 0; x < grid().width(); x++) {
      int column = blocks.middleX(x);
      if (fixed[column] != 0) {
        Costs.force(costs, labels.size(), x, fixed[column] - 1);
      } else if (barred[column] != 0) {
        bar(costs, x, barred[column]);
      }
    }
  }

  /** The slot that each voxel of a row must get, or 0. */
  private byte[] fixedSlots(int y, int z) {
    byte[] slots = new byte[blocks.fine().width()];
    Arrays.fill(slots, (byte) (enclosed.isEmpty() ? 0 : background));
    enclosed.forEach(mask -> mask.forEachInRow(y, z, x -> slots[x] = 0));
    for (KeptObject object : near(y, z)) {
      byte slot = (byte) Label.slotOf(object.label(), labels);
      object.mask().forEachInRow(y, z, x -> slots[x] = slot);
    }
    return slots;
  }

  /** For each voxel of a row, one bit for the label of each kept object that it touches. */
  private long[] barredLabels(int y, int z) {
    long[] barred = new long[blocks.fine().width()];
    for (KeptObject object : near(y, z)) {
      long bit = 1L << (Label.slotOf(object.label(), labels) - 1);
      object
          .mask()
          .forEachInRow(
              y,
              z,
              x -> {
                barred[Math.max(0, x - 1)] |= bit;
                barred[Math.min(barred.length - 1, x + 1)] |= bit;
              });
      for (int[] step : NEIGHBOURS) {
        object.mask().forEachInRow(y + step[0], z + step[1], x -> barred[x] |= bit);
      }
    }
    return barred;
  }

  private List<KeptObject> near(int y, int z) {
    return kept.stream()
        .filter(
            object -> {
              Box box = object.mask().box();
              return y >= box.y() - 1 && y <= box.endY() && z >= box.z() - 1 && z <= box.endZ();
            })
        .toList();
  }

  /** Forbids some labels at a voxel, unless that would leave it none. */
  private void bar(float[][] costs, int x, long barred) {
    boolean remains = false;
    for (int label = 0; label < labels.size(); label++) {
      remains |= (barred >> label & 1) == 0 && Float.isFinite(costs[label][x]);
    }
    for (int label = 0; remains && label < labels.size(); label++) {
      if ((barred >> label & 1) != 0) {
        costs[label][x] = Float.POSITIVE_INFINITY;
      }
    }
  }
}
