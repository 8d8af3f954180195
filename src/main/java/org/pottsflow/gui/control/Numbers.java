package org.pottsflow.gui.control;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read and type them. */
public final class Numbers {
  private Numbers() {}

  /** At most {@code digits} significant digits, but a whole part is never rounded off. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    double size = Math.abs(value);
    if (size >= Math.pow(10, digits) && size < 1e12) {
      return String.valueOf(Math.round(value));
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return size < 1e12 && size >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  /** Reads a finite number, with a point or a comma before its decimals. */
  static double parse(String text) {
    try {
      double value = new BigDecimal(text.strip().replace(',', '.').replace('−', '-')).doubleValue();
      if (Double.isInfinite(value)) {
        throw new IllegalArgumentException(text.strip() + " is too large");
      }
      return value;
    } catch (NumberFormatException notANumber) {
      throw new IllegalArgumentException("Type a number", notANumber);
    }
  }
}
