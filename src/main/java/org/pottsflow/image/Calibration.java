package org.pottsflow.image;

import java.util.List;
import java.util.function.Consumer;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * What a user says of an image's spacing. What is left out stays as the file has it.
 *
 * @param sizes along x, y and z, or fewer; y follows x
 * @param unit empty for the file's
 */
public record Calibration(List<Double> sizes, String unit) {
  public Calibration {
    sizes = List.copyOf(sizes);
    if (sizes.size() > 3 || !sizes.stream().allMatch(size -> size >= 1e-9 && size <= 1e9)) {
      throw new IllegalArgumentException(
          "a pixel size is one to three numbers from 1e-9 to 1e9, but was " + sizes);
    }
  }

  /** The spacing of an image. {@code measured} says whether its own is a calibration. */
  public Spacing applyTo(Grid grid, boolean measured, Consumer<Notice> warn) {
    return applyTo(grid, measured, measured, warn);
  }

  /** The same, where the distance between its slices may be a guess although the rest is not. */
  public Spacing applyTo(
      Grid grid, boolean measured, boolean slicesMeasured, Consumer<Notice> warn) {
    Spacing own = grid.spacing();
    if (sizes.isEmpty()) {
      if (!own.unit().equals(unit)) {
        warn.accept(Notice.of("its sizes keep their numbers under the new unit", Remedy.CALIBRATE));
      }
      if (grid.isVolume() && measured && !slicesMeasured) {
        warn.accept(guessedSlices(own.z(), unit));
      }
      return new Spacing(own.x(), own.y(), own.z(), unit);
    }
    if (unit.isEmpty() && !measured) {
      warn.accept(Notice.of("the pixel size has no unit", Remedy.CALIBRATE));
    }
    String name = !unit.isEmpty() ? unit : measured ? own.unit() : "unit";
    double x = sizes.get(0);
    double kept = own.z() * LengthUnits.ratio(own.unit(), name);
    double z =
        sizes.size() > 2
            ? sizes.get(2)
            : !grid.isVolume() ? 1 : slicesMeasured && kept > 0 ? kept : x * own.z() / own.x();
    if (grid.isVolume() && sizes.size() < 3 && !(slicesMeasured && kept > 0)) {
      warn.accept(guessedSlices(z, name));
    }
    return new Spacing(x, sizes.size() > 1 ? sizes.get(1) : x, z, name);
  }

  /** What to say of a stack whose slices are taken to be so far apart. */
  public static Notice guessedSlices(double distance, String unit) {
    return Notice.of(
        "its slice spacing is not stated, so its slices are taken to be "
            + distance
            + " "
            + unit
            + " apart",
        Remedy.CALIBRATE);
  }
}
