package org.pottsflow.cost;

import java.util.List;
import java.util.Map;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.potts.PottsProblem;

/** A problem with each label's bias subtracted, and with +∞ for every other label on a seed. */
final class ConstrainedProblem implements PottsProblem {
  private final PottsProblem free;
  private final LabelMap seeds;
  private final float[] bias;

  /** For each slot of the seeds less one, its label's place among the costs, or −1. */
  private final int[] labelOfSlot;

  ConstrainedProblem(
      PottsProblem free, List<Label> labels, LabelMap seeds, Map<Integer, Double> biasById) {
    this.free = free;
    this.seeds = seeds;
    List<Integer> ids = labels.stream().map(Label::id).toList();
    labelOfSlot = seeds.labels().stream().mapToInt(label -> ids.indexOf(label.id())).toArray();
    bias = new float[ids.size()];
    for (int label = 0; label < bias.length; label++) {
      bias[label] = biasById.getOrDefault(ids.get(label), 0.0).floatValue();
    }
  }

  @Override
  public Grid grid() {
    return free.grid();
  }

  @Override
  public int labelCount() {
    return bias.length;
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    free.readRow(y, z, costs, boundaryWeight);
    int width = grid().width();
    for (int label = 0; label < bias.length; label++) {
      float[] cost = costs[label];
      float amount = bias[label];
      if (amount != 0) {
        for (int x = 0; x < width; x++) {
          cost[x] -= amount;
        }
      }
    }
    int start = grid().index(0, y, z);
    int end = start + width;
    for (int i = seeds.nextLabelled(start, end); i < end; i = seeds.nextLabelled(i + 1, end)) {
      int seeded = labelOfSlot[seeds.slots()[i] - 1];
      if (seeded >= 0) {
        Costs.force(costs, bias.length, i - start, seeded);
      }
    }
  }
}
