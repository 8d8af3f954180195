package org.pottsflow.image;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * When a series' time points were taken.
 *
 * @param interval the time from one to the next; their mean where they are uneven
 * @param stamps each one's time since the first, or none where they are even
 */
public record Timing(double interval, String unit, List<Double> stamps) {
  /** That of a file that does not say. */
  public static final Timing FRAMES = new Timing(1, "frame", List.of());

  /** For each unit its symbol, the name that OME-Zarr has for it, and other spellings. */
  private static final List<List<String>> UNITS =
      List.of(
          List.of("ns", "nanosecond"),
          List.of("µs", "microsecond", "us"),
          List.of("ms", "millisecond", "msec"),
          List.of("s", "second", "sec", "seconds"),
          List.of("min", "minute", "minutes"),
          List.of("h", "hour", "hr", "hours"),
          List.of("d", "day", "days"));

  private static final double[] SECONDS = {1e-9, 1e-6, 1e-3, 1, 60, 3600, 86_400};

  public Timing {
    stamps = List.copyOf(stamps);
  }

  private static OptionalInt indexOf(String unit) {
    return IntStream.range(0, UNITS.size()).filter(k -> UNITS.get(k).contains(unit)).findFirst();
  }

  /** The symbol of a unit of time, such as s for "second". Any other text stays as it is. */
  public static String symbol(String unit) {
    return indexOf(unit).stream().mapToObj(k -> UNITS.get(k).get(0)).findFirst().orElse(unit);
  }

  /** The name that OME-Zarr has for the unit, if it has one. */
  public Optional<String> unitName() {
    return indexOf(unit).stream().mapToObj(k -> UNITS.get(k).get(1)).findFirst();
  }

  /** The interval in seconds, or NaN for another kind of unit. */
  public double seconds() {
    return indexOf(unit).stream()
        .mapToDouble(k -> interval * SECONDS[k])
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Even time points, unless the interval is no positive number. */
  public static Timing every(double interval, String unit) {
    return interval > 0 && Double.isFinite(interval)
        ? new Timing(interval, unit, List.of())
        : FRAMES;
  }

  /** Time points at these times, if they are at least two and rise. */
  public static Optional<Timing> at(double[] times, String unit) {
    int last = times.length - 1;
    return last > 0
            && Double.isFinite(times[last] - times[0])
            && IntStream.range(0, last).allMatch(k -> times[k] < times[k + 1])
        ? Optional.of(
            new Timing(
                (times[last] - times[0]) / last,
                unit,
                Arrays.stream(times).mapToObj(time -> time - times[0]).toList()))
        : Optional.empty();
  }

  /** The time of a time point, where the first is 0 and has the time 0. */
  public double timeOf(int frame) {
    return frame < stamps.size() ? stamps.get(frame) : frame * interval;
  }
}
