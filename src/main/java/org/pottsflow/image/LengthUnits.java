package org.pottsflow.image;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Converts between the units of length that OME and ImageJ know. */
public final class LengthUnits {
  /** The metric prefixes from 10^−24 to 10^24, with a space for a power that has none. */
  private static final String PREFIXES = "y  z  a  f  p  n  µ  mcd  hk  M  G  T  P  E  Z  Y";

  private static final double INCH = 2.54e7;

  private static final Map<String, String> NAMES =
      Map.of(
          "pm",
          "picometer",
          "Å",
          "angstrom",
          "nm",
          "nanometer",
          "µm",
          "micrometer",
          "mm",
          "millimeter",
          "cm",
          "centimeter",
          "dm",
          "decimeter",
          "m",
          "meter",
          "km",
          "kilometer",
          "inch",
          "inch");

  private LengthUnits() {}

  /** How many {@code target} make one {@code unit}, or NaN if either is not a known length. */
  public static double ratio(String unit, String target) {
    return unit.equals(target) ? 1 : nanometres(unit.strip()) / nanometres(target.strip());
  }

  /**
   * The symbol of a usual unit of length, such as µm for "micrometer". Any other text stays as it
   * is.
   */
  public static String symbol(String unit) {
    return NAMES.keySet().stream()
        .filter(symbol -> ratio(unit, symbol) == 1)
        .findFirst()
        .orElse(unit);
  }

  /** The name that OME-Zarr has for a unit, if it has one. */
  public static Optional<String> name(String unit) {
    return Optional.ofNullable(NAMES.get(symbol(unit)));
  }

  private static double nanometres(String unit) {
    String symbol = unit.replace('\u03BC', 'µ');
    int prefix =
        symbol.length() == 2 && symbol.endsWith("m") ? PREFIXES.indexOf(symbol.charAt(0)) : -1;
    if (prefix >= 0) {
      return Double.parseDouble("1e" + (prefix - 24 + 9));
    }
    return switch (symbol
        .toLowerCase(Locale.ROOT)
        .replace("metre", "meter")
        .replaceFirst("(?<=...)s$", "")) {
      case "picometer" -> 1e-3;
      case "å", "a", "angstrom", "ångström" -> 0.1;
      case "nm", "nanometer" -> 1;
      case "µm", "um", "micron", "micrometer" -> 1e3;
      case "mm", "millimeter" -> 1e6;
      case "cm", "centimeter" -> 1e7;
      case "m", "meter" -> 1e9;
      case "decimeter" -> 1e8;
      case "dam" -> 1e10;
      case "km", "kilometer" -> 1e12;
      case "thou" -> INCH / 1000;
      case "pt" -> INCH / 72;
      case "li" -> INCH / 12;
      case "in", "inch", "inche" -> INCH;
      case "ft", "foot", "feet" -> 12 * INCH;
      case "yd", "yard" -> 36 * INCH;
      case "mi", "mile" -> 63_360 * INCH;
      case "ua" -> 1.495978707e20;
      case "ly" -> 9.4607304725808e24;
      case "pc" -> 3.085677581491367e25;
      default -> Double.NaN;
    };
  }
}
