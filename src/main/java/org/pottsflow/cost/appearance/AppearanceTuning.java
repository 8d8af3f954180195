package org.pottsflow.cost.appearance;

/** The constants of the appearance model that were chosen by its scores. Lengths are in blocks. */
final class AppearanceTuning {
  // Features

  /** Those of the filters. Wider ones let a classifier learn the strokes' surroundings by heart. */
  static final int OCTAVES = 3;

  /** The smoothing of each octave. More hides noise, and widens thin lines. */
  static final double FINEST_SIGMA = 0.8;

  /** The levels of the network's pyramid. More see larger things, and need wider margins. */
  static final int NETWORK_LEVELS = 3;

  /**
   * The standard deviation that each filter is scaled to. More weakens the noise and the weight
   * decay.
   */
  static final float SPREAD = 1.5f;

  /** Compresses a filter's far values. Less lets rare bright things drown the other features. */
  static final float COMPRESSION = 0.55f;

  // The classifier

  /** More take longer, and score the same. */
  static final int HIDDEN_UNITS = 16;

  /** The steps of each stage. Fewer are quicker, and miss faint things. */
  static final int STEPS = 110;

  /** The rate of the first step of each stage. It falls evenly to 0. */
  static final float RATE = 0.03f;

  /** More gives less certain answers, which leaves more to the smoothness. */
  static final float WEIGHT_DECAY = 3e-3f;

  /**
   * The noise on each scaled input. More lets few strokes go further, and a correction spoil more.
   */
  static final float NOISE_ON_FILTERS = 0.65f;

  /** The same for the network's vectors. */
  static final float NOISE_ON_EMBEDDING = 0.6f;

  /**
   * That of the unpainted blocks in the first stage, beside 1 for each label. More finds fewer
   * things.
   */
  static final float WEIGHT_AS_BACKGROUND = 0.15f;

  /** Their weight in the second stage. More is steadier, and slower to take a correction. */
  static final float WEIGHT_AS_ANSWERED = 5;

  /** The probability from which an answer is trained on. Less hardens more mistakes. */
  static final float CONFIDENT = 0.75f;

  /**
   * The weight of a seed on a certain rim, beside 1 elsewhere. More lets such a stroke swell or
   * shrink every thing.
   */
  static final float WEIGHT_ON_RIM = 0.02f;

  /**
   * On a finished image, the distance from other labels within which half the ground is sampled.
   */
  static final int BESIDE = 4;

  // Alignment with the rims

  /** The share of the way to the best level that is taken. More also follows other things' rims. */
  static final float ALIGNMENT = 0.4f;

  /** The most that raises a label's log-odds. More takes in neighbours that have rims too. */
  static final float MOST_GROWTH = 0.2f;

  /** The power of an outline's chance of a rim. More moves further for a small gain. */
  static final double RIM_EVIDENCE = 20;

  // The nearest mean

  /** In standard deviations, the distance of the two closest means from which the rule counts. */
  static final double LEAST_SEPARATION = 5;

  /** The distance from which it alone counts. Less is exact more often, and wrong more often. */
  static final double FULL_SEPARATION = 7;

  /** The share of the image that has to be near one of the means. */
  static final double LEAST_EXPLAINED = 0.8;

  /** The log-odds at one mean against the closest other. More leaves less to the smoothness. */
  static final float ODDS = 6;

  // Smoothness

  /** Where μ is 1, the price of a boundary over the squared half-width. More erases thin things. */
  static final float SMOOTHNESS = 0.15f;

  /** Its bound. More closes holes in large things, and takes more iterations. */
  static final float MOST_SMOOTHNESS = 32;

  /**
   * The logarithm of how much cheaper a boundary is on a certain rim. More also follows inner ones.
   */
  static final float RIM_SENSITIVITY = 2;

  /**
   * The weight in a half-width of all that a label holds, beside the thick parts that people paint.
   */
  static final double WEIGHT_OF_REST = 0.4;

  /** Thinner structures get finer blocks, which takes four times as long. */
  static final float LEAST_HALF_WIDTH = 4;

  private AppearanceTuning() {}
}
