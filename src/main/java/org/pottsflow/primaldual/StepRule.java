package org.pottsflow.primaldual;

/** The three rules for r·s that the paper compares. {@link Steps} computes them. */
public enum StepRule {
  /** Rule (1.4). */
  CLASSIC,
  /** Rule (1.7). */
  OPTIMAL,
  /** Rule (7.6). */
  HEURISTIC
}
