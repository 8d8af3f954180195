package org.pottsflow.cost;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.potts.PottsProblem;

/** A problem with further labels that no voxel can take. */
final class PaddedProblem implements PottsProblem {
  private final PottsProblem inner;
  private final int labelCount;

  /** For each of the inner problem's labels, its place among all. */
  private final int[] places;

  PaddedProblem(Costs inner, List<Label> all) {
    this.inner = inner.problem();
    labelCount = all.size();
    places = inner.labels().stream().mapToInt(label -> Label.slotOf(label.id(), all) - 1).toArray();
  }

  @Override
  public Grid grid() {
    return inner.grid();
  }

  @Override
  public int labelCount() {
    return labelCount;
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    for (int label = 0; label < labelCount; label++) {
      Arrays.fill(costs[label], 0, grid().width(), Float.POSITIVE_INFINITY);
    }
    inner.readRow(
        y,
        z,
        Arrays.stream(places).mapToObj(place -> costs[place]).toArray(float[][]::new),
        boundaryWeight);
  }
}
