package org.pottsflow.report;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.statistics.HistogramDataset;

/** A histogram of the objects' sizes, from 0 to the largest. */
public final class SizeHistogram {
  private static final int MOST_BINS = 30;

  private SizeHistogram() {}

  /** Draws an opaque picture of type {@link BufferedImage#TYPE_INT_ARGB}. */
  public static BufferedImage draw(double[] sizes, String xLabel, ChartStyle style) {
    PlotBuilder builder = new PlotBuilder(style, xLabel, "Objects");
    HistogramDataset bins = new HistogramDataset();
    if (sizes.length > 0) {
      int count = (int) Math.min(MOST_BINS, 5 + 2 * Math.sqrt(sizes.length));
      bins.addSeries("", sizes, count, 0, Arrays.stream(sizes).max().orElseThrow());
    }
    XYBarRenderer bars = new XYBarRenderer(0.12);
    bars.setBarPainter(new StandardXYBarPainter());
    bars.setShadowVisible(false);
    bars.setSeriesPaint(0, style.line(0));
    bars.setDefaultSeriesVisibleInLegend(false);
    builder.plot().setRenderer(bars);
    builder.plot().setDataset(bins);
    builder.yAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    builder.yAxis().setAutoRangeIncludesZero(true);
    return builder.draw();
  }
}
