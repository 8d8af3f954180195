package org.pottsflow.segmentation.between;

/** The constants of filling that were chosen by scores. */
final class FillTuning {
  /** The weight of the carried shapes against the image's look. More ignores edges that moved. */
  static final float SHAPE = 3;

  /** The most that a label's look can cost. More lets things appear far from the carried shapes. */
  static final float MOST_LOOK = 4;

  /** Within this share of a thing's radius from its carried outline, the image decides. */
  static final double SHAPE_REACH = 0.4;

  /**
   * The flow is found on blocks of which a thing's radius has so many. More follow finer motion.
   */
  static final double FLOW_RADIUS = 8;

  /** Each level doubles the longest shift between two slices, and the risk of a false one. */
  static final int FLOW_LEVELS = 3;

  /** The pixels around the things in which they may grow, and from which the ground is learned. */
  static final int LEAST_MARGIN = 16;

  /** This bounds the time of the flow on a large slice. */
  static final int MOST_FLOW_BLOCKS = 250_000;

  private FillTuning() {}
}
