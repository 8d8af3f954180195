package org.pottsflow.segmentation.track;

import org.pottsflow.image.Vector3;

/**
 * What linking knows of one object at one time point. Lengths are in the image's unit.
 *
 * @param radius that of the disc or ball of its size
 * @param contrast how far its mean lies from the image's ground, and at least the ground's noise
 * @param clearance the distance of its centre from the image's border
 * @param cut whether it touches that border, so that its size says little
 */
record Sighting(
    int label,
    Vector3 centre,
    double size,
    double radius,
    double contrast,
    double clearance,
    boolean cut) {
  /** What a nucleus keeps while it shrinks or swells, and shares among its daughters. */
  double mass() {
    return size * contrast;
  }
}
