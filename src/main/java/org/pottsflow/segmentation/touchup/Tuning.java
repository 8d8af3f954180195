package org.pottsflow.segmentation.touchup;

/**
 * The constants that were chosen by the scores of simulated corrections. The weights are in the
 * unit of a block's cost, and a larger one takes more blocks unless it says otherwise.
 */
final class Tuning {
  /** The reach in stroke lengths. More finishes large mistakes, and overshoots small ones. */
  static final double REACH = 1.1;

  /** The same in a volume, where an overshoot costs more and a stroke shows only one slice. */
  static final double REACH_IN_VOLUME = 0.7;

  /** The reach in distances from the stroke to its label, where that gives more. */
  static final double REACH_BY_DEPTH = 2.8;

  /** What all the evidence for a block has to outweigh. More takes fewer blocks. */
  static final float DOUBT = 2.6f;

  /** For the squared chance that a random walk comes to the stroke. */
  static final double WALK = 3;

  /** For that chance itself in a volume, where a walk has more ways to pass a stroke by. */
  static final float WALK_IN_VOLUME = 3;

  /** How much less the walk counts for a fine brush, by the logarithm of its width. */
  static final double FINE_BRUSH = 1.6;

  /** How much less the walk counts far from the stroke, by the logarithm of the distance. */
  static final double FADE = 1.3;

  /** For lying closer to the stroke than its label does. */
  static final float NEAR = 0.8f;

  /** For the share of a block's look that is found in the stroke and its label. */
  static final float LIKENESS = 1.1f;

  /** For the log odds of a block's look under the stroke. More trusts a small sample further. */
  static final float ODDS = 0.2f;

  /** For the label's share of the surroundings. More fills bays, and also true gaps. */
  static final float BAY = 2.5f;

  /** Against lying further from the label than the stroke does. More keeps to a thin band. */
  static final double BAND = 1.5;

  /** The price of an outline, in reaches. More gives rounder regions, and loses thin parts. */
  static final double SMOOTHNESS = 0.05;

  /** The clarity from which an outline closes a thing. Less lets a stroke flood even ground. */
  static final double CLEAR = 4;

  private Tuning() {}
}
