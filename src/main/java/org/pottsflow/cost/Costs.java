package org.pottsflow.cost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.notice.Notice;
import org.pottsflow.potts.PottsProblem;

/**
 * A problem to solve, and the label that each of its costs belongs to.
 *
 * @param warnings what a user should know about how the costs were made
 */
public record Costs(List<Label> labels, PottsProblem problem, List<Notice> warnings) {
  public Costs(List<Label> labels, PottsProblem problem) {
    this(labels, problem, List.of());
  }

  public Costs {
    warnings = List.copyOf(warnings);
    labels = List.copyOf(labels);
    if (labels.size() != problem.labelCount()) {
      throw new IllegalArgumentException(
          labels.size() + " labels do not fit " + problem.labelCount() + " costs");
    }
  }

  /** Refuses a problem in which fewer than two labels have {@code what}, such as "seeds". */
  public static void requireTwo(List<Label> labels, String what) {
    if (labels.size() < 2) {
      throw new InputException(
          "at least two labels need %s, but %s has"
              .formatted(what, labels.isEmpty() ? "none" : "only one"));
    }
  }

  /** These costs with the settings' biases, and with every other label forbidden on a seed. */
  public Costs constrained(LabelMap seeds, CostSettings settings) {
    return new Costs(
        labels, new ConstrainedProblem(problem, labels, seeds, settings.bias()), warnings);
  }

  /** These costs on the coarse grid of {@code blocks}. */
  public Costs sampled(Blocks blocks) {
    return new Costs(labels, new SampledProblem(problem, blocks));
  }

  /** These costs under a list that has their labels and further ones, which no voxel can take. */
  public Costs among(List<Label> all) {
    return all.equals(labels) ? this : new Costs(all, new PaddedProblem(this, all), warnings);
  }

  public Costs withWarnings(List<Notice> more) {
    return new Costs(labels, problem, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** Forbids all of the first {@code labels} but one at a place in a row of costs. */
  public static void force(float[][] row, int labels, int x, int label) {
    float own = row[label][x];
    for (int other = 0; other < labels; other++) {
      row[other][x] = Float.POSITIVE_INFINITY;
    }
    row[label][x] = Float.isFinite(own) ? own : 0;
  }

  /** The costs that leave no choice: one label has every voxel. */
  public static Costs ofOneLabel(Label label, Grid grid) {
    return new Costs(List.of(label), new OneLabel(grid));
  }

  private record OneLabel(Grid grid) implements PottsProblem {
    @Override
    public int labelCount() {
      return 1;
    }

    @Override
    public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
      Arrays.fill(costs[0], 0, grid.width(), 0);
      Arrays.fill(boundaryWeight, 0, grid.width(), 1);
    }
  }
}
