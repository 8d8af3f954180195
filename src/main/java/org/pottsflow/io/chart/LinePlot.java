package org.pottsflow.io.chart;

import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.data.xy.XYSeries;

/**
 * Lines through points, in the order of x. Points that the axes cannot show are left out.
 *
 * @param logarithmic whether y is on a log axis
 */
public record LinePlot(String xLabel, String yLabel, boolean logarithmic, List<Line> lines) {
  private static final int MAX_DOTS = 40;

  /** A line without a name stays out of the legend. */
  public record Line(String name, List<Point> points) {}

  public record Point(double x, double y) {}

  /** Draws an opaque picture of type {@link BufferedImage#TYPE_INT_ARGB}. */
  public BufferedImage draw(ChartStyle style) {
    Figure figure = new Figure(style, xLabel, yLabel);
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      XYSeries series =
          figure.addLine(
              line.name, style.line(index), Figure.SOLID, line.points.size() <= MAX_DOTS);
      for (Point point : line.points) {
        double height = logarithmic ? Math.log10(point.y) : point.y;
        if (Double.isFinite(point.x) && Double.isFinite(height)) {
          series.add(point.x, height, false);
          heights.accept(height);
        }
      }
    }
    if (heights.getCount() > 0 && logarithmic) {
      DecadeTicks.apply(figure.yAxis(), heights.getMin(), heights.getMax(), style);
    } else if (heights.getCount() > 0) {
      double margin = Math.max(0.12 * (heights.getMax() - heights.getMin()), 1);
      figure.yAxis().setRange(heights.getMin() - margin, heights.getMax() + margin);
    }
    return figure.draw();
  }
}
