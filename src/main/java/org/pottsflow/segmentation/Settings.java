package org.pottsflow.segmentation;

import org.pottsflow.cost.CostSettings;
import org.pottsflow.potts.SolverSettings;

/** Everything that a user can set: what is solved, and how. */
public record Settings(CostSettings costs, SolverSettings solver) {
  public static final Settings DEFAULT = new Settings(CostSettings.DEFAULT, SolverSettings.DEFAULT);

  public Settings withCosts(CostSettings value) {
    return new Settings(value, solver);
  }

  public Settings withSolver(SolverSettings value) {
    return new Settings(costs, value);
  }
}
