package org.pottsflow.report;

import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;

/** Turns an axis whose values are base-10 logarithms into a log axis, labelled 1e-6, 1e-4, 1. */
final class DecadeTicks extends NumberTickUnit {
  private static final int POINTS_PER_TICK = 18;
  private static final int POINTS_AROUND_PLOT = 55;

  private DecadeTicks(int decades) {
    super(decades);
  }

  /** Shows the logarithms {@code low} to {@code high}, and at least two whole decades. */
  static void apply(NumberAxis axis, double low, double high, ChartStyle style) {
    double margin = 0.04 * (high - low) + 0.1;
    boolean twoTicks = Math.floor(high) > Math.ceil(low);
    double bottom = (twoTicks ? low : Math.floor(low)) - margin;
    double top = (twoTicks ? high : Math.floor(high) + 1) + margin;
    int ticks = Math.max(2, (style.height() - POINTS_AROUND_PLOT) / POINTS_PER_TICK);
    axis.setRange(bottom, top);
    axis.setNumberFormatOverride(null);
    axis.setTickUnit(new DecadeTicks((int) Math.ceil((top - bottom) / Math.min(ticks, 12))));
  }

  @Override
  public String valueToString(double exponent) {
    return Math.round(exponent) == 0 ? "1" : "1e" + Math.round(exponent);
  }
}
