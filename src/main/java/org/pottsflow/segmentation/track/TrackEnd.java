package org.pottsflow.segmentation.track;

import org.pottsflow.image.Vector3;

/**
 * Where a track was last seen.
 *
 * @param object its place among that time point's objects
 * @param parent the track that it divided from, or 0
 * @param step its last move in one time point
 * @param velocity what is expected of the next one
 */
record TrackEnd(
    int track, int parent, int frame, Sightings among, int object, Vector3 step, Vector3 velocity) {
  /** The share of a first step that the next is expected to repeat. */
  private static final double FIRST_PERSISTENCE = 0.3;

  static TrackEnd first(int track, int parent, int frame, Sightings among, int object) {
    return new TrackEnd(track, parent, frame, among, object, Vector3.ZERO, Vector3.ZERO);
  }

  Sighting sighting() {
    return among.all().get(object);
  }

  Vector3 expectedAt(int later) {
    return sighting().centre().plus(velocity.times(later - frame));
  }

  /** A thing whose last two steps agree is expected to go on, and one that wanders to stay. */
  TrackEnd movedTo(int later, Sightings there, int next) {
    Vector3 moved =
        there.all().get(next).centre().minus(sighting().centre()).times(1.0 / (later - frame));
    double agreement =
        step.length() == 0
            ? FIRST_PERSISTENCE
            : Math.pow(Math.max(0, 2 * step.dot(moved) / (step.dot(step) + moved.dot(moved))), 2);
    return new TrackEnd(track, parent, later, there, next, moved, moved.times(agreement));
  }
}
