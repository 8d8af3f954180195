package org.pottsflow.gui.control;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** How a slider's position, from 0 to 1, stands for a value. */
public record Scale(double min, double max, boolean logarithmic) {
  public static Scale linear(double min, double max) {
    return new Scale(min, max, false);
  }

  public static Scale log(double min, double max) {
    return new Scale(min, max, true);
  }

  /** Rounded to what a slider can tell apart, so that dragging gives short numbers. */
  double valueAt(double position) {
    double value = logarithmic ? min * Math.pow(max / min, position) : min + position * (max - min);
    double resolution = logarithmic ? value / 10 : (max - min) / 100;
    int decimals = (int) -Math.floor(Math.log10(resolution));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }

  double positionOf(double value) {
    return logarithmic
        ? Math.log(Math.max(min, value) / min) / Math.log(max / min)
        : (value - min) / (max - min);
  }
}
