package org.pottsflow.segmentation.track;

import org.pottsflow.image.Vector3;

/**
 * How unlikely each event is, as a negative log-likelihood with heavy tails. Lengths are in the
 * objects' radii, or in their usual step where that is longer.
 *
 * @param step the usual distance that objects move, beside where they are expected
 */
record LinkCosts(double step) {
  /** That of an arrival or a departure. More links objects across longer distances. */
  private static final double END = 5;

  /** The same within two radii of the border. */
  private static final double END_AT_BORDER = 4;

  /** That of a division, beside its distances and sizes. Less takes more arrivals for daughters. */
  private static final double DIVISION = 5;

  /** That of each time point in which an object is not seen. */
  private static final double GAP = 1.5;

  /** That of a link without any overlap. More prefers objects that lie still. */
  private static final double NO_OVERLAP = 2;

  // The usual deviations: of a step, of the middle of two daughters, and of each from that middle.
  private static final double MOVE = 0.5;
  private static final double MOVE_OF_DAUGHTERS = 0.7;
  private static final double PARTING = 1.5;

  // The usual logarithms of ratios: of one object's sizes, of two daughters' masses to their
  // mother's, and of one daughter to the other.
  private static final double GROWTH = 0.2;
  private static final double INHERITANCE = 0.5;
  private static final double INEQUALITY = 0.25;

  /** How much sizes count where the border cuts an object. */
  private static final double IF_CUT = 0.3;

  /** What a link saves, beside ending one track and starting another. */
  double ofLink(Sighting earlier, Vector3 expected, int gap, Sighting later, double overlap) {
    double unit =
        Math.max(step / MOVE, Math.max(earlier.radius(), later.radius())) * Math.sqrt(1 + gap);
    double change =
        ratio(later.mass(), earlier.mass(), GROWTH) + ratio(later.size(), earlier.size(), GROWTH);
    return end(earlier)
        + end(later)
        - 2 * deviation(later.centre().minus(expected).length() / unit, MOVE)
        - (earlier.cut() || later.cut() ? IF_CUT : 1) * change / 2
        - NO_OVERLAP * (1 - overlap)
        - GAP * gap;
  }

  /** What a division saves. {@code radius} is that of both daughters together. */
  double ofDivision(
      Sighting mother, Vector3 expected, Sighting first, Sighting second, double radius) {
    double unit = Math.max(step / MOVE, Math.max(mother.radius(), radius));
    Vector3 apart = second.centre().minus(first.centre());
    Vector3 middle =
        first.centre().plus(apart.times(second.size() / (first.size() + second.size())));
    return end(mother)
        + end(first)
        + end(second)
        - DIVISION
        - 2 * deviation(middle.minus(expected).length() / unit, MOVE_OF_DAUGHTERS)
        - 2 * deviation(apart.length() / (2 * unit), PARTING)
        - ratio(first.mass() + second.mass(), mother.mass(), INHERITANCE) / 2
        - ratio(first.size(), second.size(), INEQUALITY)
        - ratio(first.contrast(), second.contrast(), INEQUALITY);
  }

  private static double end(Sighting object) {
    return object.clearance() < 2 * object.radius() ? END_AT_BORDER : END;
  }

  private static double ratio(double first, double second, double usual) {
    return deviation(StrictMath.log(first / second), usual);
  }

  private static double deviation(double value, double usual) {
    return StrictMath.log1p(value * value / (usual * usual));
  }
}
