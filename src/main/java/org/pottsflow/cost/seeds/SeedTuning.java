package org.pottsflow.cost.seeds;

/** The constants that both models share, and that were chosen by their scores. */
public final class SeedTuning {
  // Values

  /**
   * The weight of a colour's hue, beside 1 for its brightness. More forgives shading, and raises
   * noise.
   */
  static final float CHROMA_GAIN = 2;

  /** The noise, as a share of the range, that is not smoothed away. Less blurs more outlines. */
  static final double TOLERATED_NOISE = 0.025;

  /** Seeds so many spreads from the values that part the labels do not set the contrast. */
  static final float OUTLIER_SPREADS = 6;

  /**
   * How far a window of values reaches beyond the seeds' range, in that range. Less cuts more off.
   */
  static final float WINDOW_REACH = 1.5f;

  /**
   * A window is used only if it raises the contrast this much. Less changes it with more strokes.
   */
  static final float LEAST_GAIN = 2;

  // Histograms

  /**
   * A bin's width for each channel of a histogram. Wider ones need fewer samples, and part less.
   */
  static final float BIN_WIDTH = 0.01f;

  /** In bins. */
  static final double BIN_SMOOTHING = 0.8;

  /**
   * This to the power of two more than the channels is the density of a value that no label has
   * shown.
   */
  static final float LEAST_DENSITY = 0.1f;

  // The background

  /** The share of the border from which an unnamed label counts as the background, */
  static final float LEAST_BORDER = 0.6f;

  /** and the share from which it does so in full. */
  static final float FULL_BORDER = 0.75f;

  // Boundaries

  /** The share of a boundary's price that is left on the strongest edge. */
  public static final float PRICE_ON_EDGE = 0.02f;

  /** The weight of edges between blocks, beside those between voxels, which may be mostly noise. */
  static final float COARSE_SHARE = 0.2f;

  /** How sharply the costs are read to find the coarse boundaries. Less refines a wider band. */
  static final float SHARPNESS = 4;

  /** How far from them a voxel's own value counts, in blocks. */
  static final double DETAIL_REACH = 1.5;

  /** Blocks with a greater probability teach a label's values. Less mixes in its neighbours'. */
  static final float INTERIOR = 0.95f;

  /** Their weight, beside 1 for the seeds, which alone show what is thinner than a block. */
  static final float INTERIOR_MASS = 2;

  /** The weight of a voxel's own value where labels share their values, as in most photographs. */
  static final float LEAST_DETAIL = 0.8f;

  /** Its weight where values alone part them. It is enough to override the coarse result. */
  static final float MOST_DETAIL = 8.5f;

  /** The share of a label that its values must give to it for the weight to rise. */
  static final float SEPARABLE_SHARE = 0.9f;

  private SeedTuning() {}
}
