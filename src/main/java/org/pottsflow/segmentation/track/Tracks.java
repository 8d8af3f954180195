package org.pottsflow.segmentation.track;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The track of each object of one time point. Tracks are numbered from 1 as they begin. */
public final class Tracks {
  private final int[] numbers;
  private final int[] tracks;
  private final int[] parents;

  /** {@code numbers} are those of the objects, in rising order, and each has an end. */
  Tracks(int[] numbers, List<TrackEnd> ends) {
    this.numbers = numbers;
    tracks = ends.stream().mapToInt(TrackEnd::track).toArray();
    parents = ends.stream().mapToInt(TrackEnd::parent).toArray();
  }

  /** That of the object with this number. */
  public int trackOf(int number) {
    return tracks[Arrays.binarySearch(numbers, number)];
  }

  /** The track that its own began from by a division, if it did. */
  public OptionalInt parentOf(int number) {
    int parent = parents[Arrays.binarySearch(numbers, number)];
    return parent == 0 ? OptionalInt.empty() : OptionalInt.of(parent);
  }
}
