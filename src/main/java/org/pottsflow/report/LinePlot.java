package org.pottsflow.report;

import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.data.xy.XYSeries;

/**
 * A chart of lines through points in the order of x. A y that the axis cannot show, like NaN, is
 * left out.
 *
 * @param logarithmic whether y is on a log axis; otherwise it is a count
 */
public record LinePlot(String xLabel, String yLabel, boolean logarithmic, List<Line> lines) {
  private static final int MAX_DOTS = 40;

  /** A line without a name stays out of the legend. */
  public record Line(String name, List<Point> points) {}

  public record Point(double x, double y) {}

  /** Draws an opaque picture of type {@link BufferedImage#TYPE_INT_ARGB}. */
  public BufferedImage draw(ChartStyle style) {
    PlotBuilder builder = new PlotBuilder(style, xLabel, yLabel);
    DoubleSummaryStatistics places = new DoubleSummaryStatistics();
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      XYSeries series =
          builder.addLine(
              line.name, style.line(index), PlotBuilder.SOLID, line.points.size() <= MAX_DOTS);
      for (Point point : line.points) {
        double height = logarithmic ? Math.log10(point.y) : point.y;
        places.accept(point.x);
        if (Double.isFinite(height)) {
          series.add(point.x, height, false);
          heights.accept(height);
        }
      }
    }
    if (heights.getCount() > 0 && logarithmic) {
      DecadeTicks.apply(builder.yAxis(), heights.getMin(), heights.getMax(), style);
    } else if (heights.getCount() > 0) {
      builder.yAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      cover(builder.yAxis(), heights, 0.08);
    } else {
      builder.showNoRunConverged();
    }
    if (places.getCount() > 0) {
      cover(builder.xAxis(), places, 0.04);
    }
    return builder.draw();
  }

  /** Leaves a share of the range free at each end, so that no dot is cut off. */
  private static void cover(NumberAxis axis, DoubleSummaryStatistics values, double share) {
    double range = values.getMax() - values.getMin();
    double margin = range > 0 ? share * range : Math.max(1, share * Math.abs(values.getMax()));
    axis.setRange(values.getMin() - margin, values.getMax() + margin);
  }
}
