package org.pottsflow.io.image.decode;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;

/**
 * One axis of an array of samples.
 *
 * @param role X, Y, Z, C for channels or T for time
 */
public record ArrayAxis(char role, long size) {
  /** Whether it makes a difference what it is called. */
  public boolean needsName() {
    return size > 1 || role == 'X' || role == 'Y';
  }

  /** The size of the axis with this role, or 1 without one. */
  public static long sizeOf(char role, List<ArrayAxis> axes) {
    return axes.stream()
        .filter(axis -> axis.role == role && axis.size != 1)
        .mapToLong(ArrayAxis::size)
        .findAny()
        .orElse(1);
  }

  /** How many samples apart the neighbours along a role are, where the first axis runs fastest. */
  public static long strideOf(char role, List<ArrayAxis> axes) {
    return axes.stream()
        .takeWhile(axis -> axis.role != role || axis.size == 1)
        .mapToLong(ArrayAxis::size)
        .reduce(1, (a, b) -> a * b);
  }

  /** The axes of a layout that have these roles. Only x and y are listed with a length of 1. */
  public static List<ArrayAxis> inOrder(String roles, SampleLayout layout) {
    return roles
        .chars()
        .mapToObj(role -> new ArrayAxis((char) role, layout.length((char) role)))
        .filter(ArrayAxis::needsName)
        .toList();
  }

  /** The lengths for a message, such as "5 x 64 x 96". */
  public static String describe(List<ArrayAxis> axes) {
    return axes.stream().map(axis -> Long.toString(axis.size)).collect(Collectors.joining(" x "));
  }

  /** The same axes from the other end. */
  public static List<ArrayAxis> reversed(List<ArrayAxis> axes) {
    return IntStream.range(0, axes.size()).mapToObj(k -> axes.get(axes.size() - 1 - k)).toList();
  }

  /** The layout of an array with these axes. */
  public static SampleLayout layout(
      List<ArrayAxis> axes, Spacing spacing, PixelFormat.Kind kind, int bits) {
    SampleLayout layout = largeLayout(axes, spacing, kind, bits);
    Grid grid = layout.stored();
    return layout.withGrid(SampleLayout.grid(grid.width(), grid.height(), grid.depth(), spacing));
  }

  /** The same for an array that can be read by region. */
  public static SampleLayout largeLayout(
      List<ArrayAxis> axes, Spacing spacing, PixelFormat.Kind kind, int bits) {
    List<Character> roles =
        axes.stream().filter(axis -> axis.size != 1).map(ArrayAxis::role).toList();
    if (Set.copyOf(roles).size() < roles.size()
        || !Set.of('X', 'Y', 'Z', 'C', 'T').containsAll(roles)) {
      throw ReadErrors.unsupported(
          "an array with more axes than x, y, z, channel and time", "save one volume");
    }
    long channels = sizeOf('C', axes);
    long frames = sizeOf('T', axes);
    if (channels < 1 || channels > 0xFFFF || frames < 1 || frames > 1 << 20) {
      throw ReadErrors.damaged("it describes " + channels + " channels and " + frames + " frames");
    }
    Grid grid =
        SampleLayout.largeGrid(sizeOf('X', axes), sizeOf('Y', axes), sizeOf('Z', axes), spacing);
    return new SampleLayout(
        grid, (int) frames, PixelFormat.of(kind, (int) channels, bits), Orientation.UPRIGHT);
  }
}
