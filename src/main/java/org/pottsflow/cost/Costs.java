package org.pottsflow.cost;

import java.util.List;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.potts.PottsProblem;

/**
 * A problem to solve, and the label that each of its costs belongs to.
 *
 * @param warnings what a user should know about how the costs were made, a line each
 */
public record Costs(List<Label> labels, PottsProblem problem, List<String> warnings) {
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

  /** These costs on the coarse grid of {@code blocks}. */
  public Costs sampled(Blocks blocks) {
    return new Costs(labels, new SampledProblem(problem, blocks));
  }
}
