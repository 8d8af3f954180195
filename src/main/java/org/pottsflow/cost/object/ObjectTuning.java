package org.pottsflow.cost.object;

/**
 * The constants of the object model that were chosen by its scores. A cue's weight is in the unit
 * of a block's cost, and a side is that of the image or the crop.
 */
final class ObjectTuning {
  // Superpixels

  /** More follow outlines more closely, and make a walk's steps shorter and the work longer. */
  static final int SUPERPIXELS = 1200;

  /** The same in a stack. */
  static final int SUPERPIXELS_IN_VOLUME = 3000;

  /** The weight of a colour's brightness, beside 1 for its hue. Less forgives more shading. */
  static final float BRIGHTNESS = 0.6f;

  /**
   * The weight of the logarithm of texture. More tells fur from snow, and also rims from middles.
   */
  static final float ROUGHNESS = 0.5f;

  /** The weight of a place, in sides. More confines what a stroke says to its surroundings. */
  static final float PLACE = 0.5f;

  /** The share of a superpixel from which seeds count in full. Less trusts a graze. */
  static final float COVERED = 0.33f;

  /** Superpixels closer than this in those features are as good as equal. */
  static final float KERNEL_CORE = 0.03f;

  /** More lets their similarity override the histogram. */
  static final double SIMILARITY_POWER = 0.7;

  // Appearance

  /** The weight of the appearance alone. More finds thin parts, and also clutter. */
  static final float POSTERIOR = 0.3f;

  /** What is added to that within a clear outline. */
  static final float POSTERIOR_IF_CLEAR = 0.4f;

  /** Added to a histogram's posterior. Less lets it override a strong similarity. */
  static final float HISTOGRAM_OFFSET = 0.05f;

  /**
   * The levels of the network's pyramid. A third blurs small things more than it helps large ones.
   */
  static final int NETWORK_LEVELS = 2;

  /**
   * The weight of the network's vectors. More helps in scans, and cuts many-coloured things apart.
   */
  static final float EMBEDDING = 0.7f;

  /** Superpixels closer than this in those vectors are as good as equal. */
  static final float EMBEDDING_CORE = 4;

  // The random walk

  /** The weight of its chance. More stops leaks, and loses parts behind an inner edge. */
  static final float WALK = 0.8f;

  /** Added to that chance, which bounds the cost. */
  static final float LEAST_CHANCE = 0.1f;

  /** How much a mean change in value hinders a step. */
  static final float BARRIER = 3.5f;

  /** How much a mean change in the network's vectors does. More widens thin lines. */
  static final float EMBEDDING_BARRIER = 1.5f;

  /** The least chance of a step. More lets a walk out of a closed patch. */
  static final float LEAK = 1e-4f;

  /**
   * How readily a walk ends anywhere, in the likeliest label. More trusts appearance far from
   * strokes.
   */
  static final float ABSORPTION = 0.003f;

  /** How readily a walk ends on a stroke. In a box, also how many examples its block counts as. */
  static final float STROKE_ANCHOR = 10;

  /**
   * How readily it ends on the image's border, as background. More cuts off things that touch it.
   */
  static final float BORDER_ANCHOR = 0.1f;

  // Distances

  /** The weight of the logarithm of the geodesic distance. More favours the nearer strokes. */
  static final float GEODESIC = 1.4f;

  /** Added to that distance, which bounds the advantage of being near a seed. */
  static final float GEODESIC_OFFSET = 2;

  /**
   * The length of a change of 1 in a posterior. More follows appearance, less the straight line.
   */
  static final float POSTERIOR_LENGTH = 6;

  /** The length of a side. */
  static final float SIDE_LENGTH = 12;

  /** The blur of the posteriors, in blocks. More hides noise, and also thin gaps. */
  static final double GEODESIC_SIGMA = 0.8;

  /** The distance that the background has at the image's border. Less claims more from there. */
  static final float BORDER_DISTANCE = 7;

  /**
   * Without colour, the cost of each radius of a label's strokes. More stops leaks, and shortens
   * things.
   */
  static final float DISTANCE = 1;

  /** The bound of that cost, so that strong evidence wins at any distance. */
  static final float MOST_DISTANCE = 3;

  /** In sides: how far a dot reaches, a small stroke fades, and a rough shape may be off. */
  static final float DOT_RADIUS = 0.025f;

  // Outlines and parts

  /** The price of a boundary where μ is 1, in sides. More gives rounder things. */
  static final float SMOOTHNESS = 0.055f;

  /**
   * Its factor without colour or a clear outline, where values say less and shape has to say more.
   */
  static final float WITHOUT_COLOR = 2.6f;

  /** The step at a clear outline over the spread within it. Less trusts outlines that leak. */
  static final float CLEAR_STEP = 3.5f;

  /** The share of a clear outline that may be fainter, as where two things touch. */
  static final double WEAKEST_SHARE = 0.25;

  /** The probability of the blocks that join a part to its seeds. Less keeps more twins. */
  static final float LEAST_CONNECTING = 0.2f;

  /** The cost of a part that is not joined to them. It has to outweigh a twin's likeness. */
  static final float ISLAND_COST = 8;

  /** The gap that still joins, in blocks. More keeps thin limbs, and also things nearby. */
  static final double CONNECTED_SIGMA = 1.5;

  // Small strokes

  /** A small stroke has less than this share of its label's largest. More confines more strokes. */
  static final float SHARE_OF_LARGEST = 0.4f;

  /** It also has less than this share of a side squared. */
  static final float SHARE_OF_IMAGE = 1e-3f;

  /** It acts within so many roots of its area. More mends more, and spoils more. */
  static final float SMALL_REACH = 1.8f;

  // The search in a box

  /**
   * In a stack the search finds only clear things, and yields to strokes that span this share of
   * the box.
   */
  static final double CORRECTION_IN_VOLUME = 0.25;

  /** The power of each likelihood of a block's look. More trusts the first guess further. */
  static final float LIKELIHOOD = 0.6f;

  /** The weight of the log-odds that those give. */
  static final float APPEARANCE = 1.2f;

  /** How readily a walk ends in the guess. More keeps to it. */
  static final float GUESS_ANCHOR = 0.03f;

  /**
   * The weight of the contrast that parts a block from the outside, and its neutral share of the
   * guess's.
   */
  static final float ENCLOSED = 0.7f;

  /** Added to that share, which bounds the cost. */
  static final float LEAST_ENCLOSED = 0.3f;

  /** Contrast below this share of the mean parts nothing. Less lets noise add up. */
  static final float IGNORED_CONTRAST = 0.5f;

  /** The middle one of three biases for the thing. Without colour it is half that. */
  static final float BIAS = -0.7f;

  /** How far the other two are from it. */
  static final float BIAS_SPREAD = 1.3f;

  /** The price of a boundary, in sides. */
  static final float SEARCH_SMOOTHNESS = 0.022f;

  /** People draw close to a thing, so the bias rises until a result spans this share of the box. */
  static final double LEAST_SPAN = 0.65;

  /** An unpainted part under this share of the largest is dropped. */
  static final double LEAST_PART = 0.1;

  /** How much more a result counts for following edges. More picks one, less averages them. */
  static final double EDGE_WEIGHT = 20;

  /** A result that spans less than {@link #LEAST_SPAN} is taken if it spans more than this, */
  static final double SPECK = 0.2;

  /** if its edge strength is above this, */
  static final double CLEAR_EDGE = 0.85;

  /** and if the rest has less than this share of its contrast with the outside. */
  static final double NO_BARRIER = 0.1;

  private ObjectTuning() {}
}
