package org.pottsflow.image;

import java.util.List;
import java.util.Set;

/**
 * What a file says of how its image was taken.
 *
 * @param channelNames one for each channel, all different; or none
 * @param guessedSlices whether a stack has a pixel size, but does not say how far apart its slices
 *     are
 * @param reduction how many voxels of the file's finest resolution one of the image's spans along
 *     x, y and z
 */
public record Acquisition(
    List<String> channelNames, Timing timing, boolean guessedSlices, Vector3 reduction) {
  private static final Vector3 FINEST = new Vector3(1, 1, 1);
  public static final Acquisition UNKNOWN = new Acquisition(List.of(), Timing.FRAMES, false);

  public Acquisition {
    channelNames = channelNames.stream().map(String::strip).toList();
    if (channelNames.contains("") || Set.copyOf(channelNames).size() < channelNames.size()) {
      channelNames = List.of();
    }
  }

  /** That of the finest resolution. */
  public Acquisition(List<String> channelNames, Timing timing, boolean guessedSlices) {
    this(channelNames, timing, guessedSlices, FINEST);
  }

  public boolean isReduced() {
    return !reduction.equals(FINEST);
  }

  public Acquisition withReduction(Vector3 value) {
    return new Acquisition(channelNames, timing, guessedSlices, value);
  }

  /** The same with these names, if there is one for each of so many channels. */
  public Acquisition withChannelNames(List<String> names, int channels) {
    return new Acquisition(
        names.size() == channels ? names : List.of(), timing, guessedSlices, reduction);
  }

  /**
   * The same with the names in ImageJ's labels of the first planes, unless those only count planes.
   */
  public Acquisition withSliceLabels(List<String> labels, int channels) {
    List<String> names =
        labels.stream().limit(channels).map(label -> label.lines().findFirst().orElse("")).toList();
    boolean counting = names.stream().anyMatch(name -> name.matches("[czt]:\\d+.*"));
    return withChannelNames(channels == 1 || counting ? List.of() : names, channels);
  }

  public Acquisition withTiming(Timing value) {
    return new Acquisition(channelNames, value, guessedSlices, reduction);
  }

  public Acquisition withGuessedSlices(boolean value) {
    return new Acquisition(channelNames, timing, value, reduction);
  }
}
