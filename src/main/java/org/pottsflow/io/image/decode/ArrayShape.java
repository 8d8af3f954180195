package org.pottsflow.io.image.decode;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * The axes of an array of two to five dimensions, as HDF5 and Zarr hold them.
 *
 * @param axes the slowest first
 */
public record ArrayShape(List<ArrayAxis> axes, Decoder.AxisNames names) {
  /** An unnamed last axis of up to this size is taken for the channels. */
  private static final int MOST_UNNAMED_CHANNELS = 8;

  /** {@code named} has a role for each axis, or else is of no use. */
  public static ArrayShape of(long[] sizes, String named) {
    int rank = sizes.length;
    if (rank < 2 || (rank > 5 && named.length() != rank)) {
      throw ReadErrors.unsupported(
          "an array of " + rank + " unnamed axes", "save one of two to five");
    }
    boolean channelsLast = rank > 2 && sizes[rank - 1] <= MOST_UNNAMED_CHANNELS;
    String roles =
        named.length() == rank ? named : (channelsLast ? "TZYXC" : "TCZYX").substring(5 - rank);
    return new ArrayShape(
        IntStream.range(0, rank).mapToObj(k -> new ArrayAxis(roles.charAt(k), sizes[k])).toList(),
        named.length() == rank || rank == 2
            ? Decoder.AxisNames.CERTAIN
            : rank == 3 || (channelsLast && rank == 4)
                ? Decoder.AxisNames.GUESSED
                : Decoder.AxisNames.UNKNOWN);
  }

  /**
   * The roles that some names of axes stand for, or nothing unless each is one letter of a role.
   */
  public static String roles(List<String> names) {
    String letters = String.join("", names).toUpperCase(Locale.ROOT);
    return letters.length() == names.size() && letters.matches("[XYZCT]+") ? letters : "";
  }

  /** What to tell a user where the roles are a guess. */
  public Optional<Notice> doubt(SampleLayout layout) {
    return Optional.of(
            Notice.of(
                "its axes have no names, and are read as %s in %d channel(s)"
                    .formatted(layout.stored().describe(), layout.bands().count()),
                Remedy.NAME_AXES))
        .filter(doubt -> names == Decoder.AxisNames.GUESSED);
  }
}
