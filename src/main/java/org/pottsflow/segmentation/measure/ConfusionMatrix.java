package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.pottsflow.image.LabelMap;

/** The number of voxels for each pair of a result's value and the truth's, with 0 among them. */
public final class ConfusionMatrix {
  private record Cell(int result, int truth, long voxels) {}

  private final List<Cell> cells = new ArrayList<>();

  /** Counts in one pass over the voxels, and keeps neither map. */
  public ConfusionMatrix(LabelMap result, LabelMap truth) {
    if (!result.grid().sameSize(truth.grid())) {
      throw new IllegalArgumentException(
          "the result is "
              + result.grid().describe()
              + ", but the truth is "
              + truth.grid().describe());
    }
    int[][] counts = new int[result.labels().size() + 1][truth.labels().size() + 1];
    byte[] resultSlots = result.slots();
    byte[] truthSlots = truth.slots();
    for (int i = 0; i < resultSlots.length; i++) {
      counts[resultSlots[i]][truthSlots[i]]++;
    }
    for (int row = 0; row < counts.length; row++) {
      for (int column = 0; column < counts[row].length; column++) {
        if (counts[row][column] > 0) {
          cells.add(new Cell(valueOf(result, row), valueOf(truth, column), counts[row][column]));
        }
      }
    }
  }

  public SortedSet<Integer> resultValues() {
    return cells.stream().map(Cell::result).collect(Collectors.toCollection(TreeSet::new));
  }

  public SortedSet<Integer> truthValues() {
    return cells.stream().map(Cell::truth).collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * The score of each label that either map has, in the order of the ids.
   *
   * @param ignored values of the truth whose voxels count in neither map
   * @param resultLabel the label that a value of the result stands for, or 0 for the background,
   *     which gets no score
   * @param truthLabel the same for the truth
   */
  public List<LabelScore> scores(
      Set<Integer> ignored, IntUnaryOperator resultLabel, IntUnaryOperator truthLabel) {
    Map<Integer, LabelScore> scores = new TreeMap<>();
    for (Cell cell : cells) {
      if (!ignored.contains(cell.truth)) {
        int found = resultLabel.applyAsInt(cell.result);
        int wanted = truthLabel.applyAsInt(cell.truth);
        long overlap = found == wanted ? cell.voxels : 0;
        scores.merge(found, new LabelScore(found, cell.voxels, 0, overlap), ConfusionMatrix::sum);
        scores.merge(wanted, new LabelScore(wanted, 0, cell.voxels, 0), ConfusionMatrix::sum);
      }
    }
    scores.remove(0);
    return List.copyOf(scores.values());
  }

  private static LabelScore sum(LabelScore a, LabelScore b) {
    return new LabelScore(
        a.label(), a.result() + b.result(), a.truth() + b.truth(), a.overlap() + b.overlap());
  }

  private static int valueOf(LabelMap map, int slot) {
    return slot == 0 ? 0 : map.labels().get(slot - 1).id();
  }
}
