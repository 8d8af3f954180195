package org.pottsflow.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jfree.data.xy.XYSeries;

/** A chart of one measurement against time, with a line for each track. */
public record TrackPlot(String xLabel, String yLabel, List<Course> courses) {
  /** With more lines, they have no legend and no dots. */
  private static final int FEW = 6;

  /** One track's line, in its 0xRRGGBB colour. A point that is NaN is left out. */
  public record Course(String name, int rgb, List<LinePlot.Point> points) {}

  /** Draws an opaque picture of type {@link BufferedImage#TYPE_INT_ARGB}. */
  public BufferedImage draw(ChartStyle style) {
    PlotBuilder builder = new PlotBuilder(style, xLabel, yLabel);
    boolean few = courses.size() <= FEW;
    for (Course course : courses) {
      Color color = new Color(course.rgb);
      XYSeries line =
          builder.addLine(
              few ? course.name : "",
              style.dark() ? color : color.darker(),
              few ? PlotBuilder.SOLID : PlotBuilder.HAIRLINE,
              few && course.points.size() < style.width() / 12);
      course.points.stream()
          .filter(point -> Double.isFinite(point.y()))
          .forEach(point -> line.add(point.x(), point.y(), false));
    }
    // The lines tell nobody of new points, so the axes have yet to fit them.
    builder.plot().configureDomainAxes();
    builder.plot().configureRangeAxes();
    return builder.draw();
  }
}
