package org.pottsflow.primaldual;

/** Why a solver stopped. Later releases may add reasons. */
public enum StopReason {
  /** The relative duality gap fell to its tolerance. */
  GAP("gap"),
  /** The average dual error fell below its tolerance. */
  ADE("ade"),
  /** The distance between two successive iterates fell below its tolerance. */
  STEP_LENGTH("step-length"),
  /** The allowed number of iterations ran out. */
  ITERATION_LIMIT("iteration-limit"),
  /** The caller asked to stop. */
  CANCELLED("cancelled"),
  /** The iterates grew without bound or stopped being numbers. */
  DIVERGED("diverged"),
  /** No saddle point exists: the constraints cannot be met, or the objective is unbounded. */
  INFEASIBLE("infeasible");

  private final String key;

  StopReason(String key) {
    this.key = key;
  }

  /** The word for this reason in reports and tables. */
  public String key() {
    return key;
  }

  /** Whether a tolerance was met. */
  public boolean converged() {
    return this == GAP || this == ADE || this == STEP_LENGTH;
  }
}
