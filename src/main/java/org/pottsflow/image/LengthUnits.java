package org.pottsflow.image;

/** Converts between units of length. */
public final class LengthUnits {
  private LengthUnits() {}

  /** How many {@code target} make one {@code unit}, or NaN if either is not a known length. */
  public static double ratio(String unit, String target) {
    return unit.equals(target) ? 1 : nanometres(unit) / nanometres(target);
  }

  private static double nanometres(String unit) {
    return switch (unit) {
      case "pm" -> 1e-3;
      case "Å", "\u212B" -> 0.1;
      case "nm" -> 1;
      case "µm", "\u03BCm", "um", "micron", "microns" -> 1e3;
      case "mm" -> 1e6;
      case "cm" -> 1e7;
      case "in", "inch" -> 2.54e7;
      case "m" -> 1e9;
      default -> Double.NaN;
    };
  }
}
