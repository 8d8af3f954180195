package org.pottsflow.io.image.decode;

import java.util.HashMap;
import java.util.Map;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;

/** The step and the unit that a file states for each axis by itself. */
public final class StatedScales {
  private record Step(double size, String unit) {}

  private static final Step UNKNOWN = new Step(Double.NaN, "");

  private final Map<String, Step> byRole = new HashMap<>();

  /** {@code unit} is a symbol or a name such as "micrometer", or empty. */
  public void put(String role, double size, String unit) {
    byRole.put(role, new Step(size, LengthUnits.symbol(unit.strip())));
  }

  /** In the unit of x. Sizes without a unit give the proportions of a voxel. */
  public StatedSpacing spacing() {
    String unit = byRole.getOrDefault("X", UNKNOWN).unit;
    return new StatedSpacing(
        size("X", unit),
        size("Y", unit),
        size("Z", unit),
        unit.isEmpty() ? Spacing.PIXELS.unit() : unit);
  }

  /** The step along an axis in a unit, or NaN. */
  public double size(String role, String unit) {
    Step step = byRole.getOrDefault(role, UNKNOWN);
    return step.size * LengthUnits.ratio(step.unit, unit);
  }

  public Timing timing() {
    Step step = byRole.getOrDefault("T", UNKNOWN);
    return step.unit.isEmpty() ? Timing.FRAMES : Timing.every(step.size, Timing.symbol(step.unit));
  }
}
