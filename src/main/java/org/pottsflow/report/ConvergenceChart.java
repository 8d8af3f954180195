package org.pottsflow.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;

/**
 * ADE and the gap by iteration, on a log axis. Values that such an axis cannot show, like 0 and
 * NaN, are left out. A chart is immutable, and any thread may draw it.
 */
public final class ConvergenceChart {
  private static final int MAX_POINTS = 1500;
  private static final int FAINT_ALPHA = 70;
  private static final int SHORTEST_AXIS = 10;

  /** The room for a tolerance's name, in points. */
  private static final int NAME_WIDTH = 90;

  private enum LineStyle {
    SOLID,
    DASHED,
    FAINT
  }

  private record Curve(String name, List<Point> points, int color, LineStyle lineStyle) {}

  private record Point(int iteration, double logarithm) {}

  /** A negative colour index selects the text colour. */
  private record Tolerance(String name, double value, int color) {}

  private final List<Curve> curves;
  private final List<Tolerance> tolerances;
  private final String measure;
  private final int marker;

  private ConvergenceChart(
      List<Curve> curves, List<Tolerance> tolerances, String measure, int marker) {
    this.curves = curves;
    this.tolerances = tolerances;
    this.measure = measure;
    this.marker = marker;
  }

  /** One run's ADE and gap with their tolerances, over the previous run. Either may be empty. */
  public static ConvergenceChart ofRun(
      List<Progress> trace, List<Progress> previous, SolverSettings solver) {
    return new ConvergenceChart(
        List.of(
            new Curve("", points(previous, Progress::ade), 0, LineStyle.FAINT),
            new Curve("", points(previous, Progress::gap), 1, LineStyle.FAINT),
            new Curve("ADE", points(trace, Progress::ade), 0, LineStyle.SOLID),
            new Curve("Gap", points(trace, Progress::gap), 1, LineStyle.SOLID)),
        List.of(
            new Tolerance("ADE tolerance", solver.ade(), 0),
            new Tolerance("gap tolerance", solver.gap(), 1)),
        "",
        0);
  }

  /**
   * The ADE of several runs. A curve that would hide an earlier one, as α = 1 does α = 0, is
   * dashed.
   */
  public static ConvergenceChart ofRuns(
      List<String> names, List<List<Progress>> traces, SolverSettings solver) {
    List<Curve> curves = new ArrayList<>();
    for (int run = 0; run < traces.size(); run++) {
      List<Point> points = points(traces.get(run), Progress::ade);
      boolean hides = !points.isEmpty() && curves.stream().anyMatch(c -> c.points.equals(points));
      curves.add(
          new Curve(names.get(run), points, run, hides ? LineStyle.DASHED : LineStyle.SOLID));
    }
    return new ConvergenceChart(
        curves, List.of(new Tolerance("tolerance", solver.ade(), -1)), "ADE", 0);
  }

  /** The same chart with a vertical line at this iteration, or with none at 0. */
  public ConvergenceChart withMarker(int iteration) {
    return new ConvergenceChart(curves, tolerances, measure, iteration);
  }

  /** Draws an opaque picture of type {@link BufferedImage#TYPE_INT_ARGB}. */
  public BufferedImage draw(ChartStyle style) {
    PlotBuilder builder = new PlotBuilder(style, "Iteration", measure);
    DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
    int last = SHORTEST_AXIS;
    for (Curve curve : curves) {
      XYSeries line =
          builder.addLine(
              curve.name,
              color(curve, style),
              curve.lineStyle == LineStyle.DASHED ? PlotBuilder.DASHED : PlotBuilder.SOLID,
              curve.points.size() == 1);
      for (Point point : curve.points) {
        line.add(point.iteration, point.logarithm, false);
        logarithms.accept(point.logarithm);
        last = Math.max(last, point.iteration);
      }
    }
    List<Tolerance> shown = tolerances.stream().filter(tolerance -> tolerance.value > 0).toList();
    shown.forEach(tolerance -> logarithms.accept(Math.log10(tolerance.value)));
    if (marker > 0) {
      builder.plot().addDomainMarker(new ValueMarker(marker, style.text(), PlotBuilder.SOLID));
    }
    if (logarithms.getCount() < 2) {
      logarithms.accept(-6.5);
      logarithms.accept(-0.5);
    }
    DecadeTicks.apply(builder.yAxis(), logarithms.getMin(), logarithms.getMax(), style);
    for (int k = 0; k < shown.size(); k++) {
      builder
          .plot()
          .addRangeMarker(
              line(shown.get(k), k, builder.yAxis().getRange().getCentralValue(), style));
    }
    builder.xAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    builder.xAxis().setRange(0, last * 1.01);
    return builder.draw();
  }

  private static Color color(Curve curve, ChartStyle style) {
    Color full = style.line(curve.color);
    return curve.lineStyle == LineStyle.FAINT
        ? new Color(full.getRed(), full.getGreen(), full.getBlue(), FAINT_ALPHA)
        : full;
  }

  /** Its name is on the side that has more room, and in a column of its own. */
  private static ValueMarker line(
      Tolerance tolerance, int column, double middle, ChartStyle style) {
    Color color = tolerance.color < 0 ? style.text() : style.line(tolerance.color);
    ValueMarker line =
        new ValueMarker(Math.log10(tolerance.value), color, PlotBuilder.DASHED_HAIRLINE);
    line.setLabel(tolerance.name);
    line.setLabelFont(ChartStyle.FONT);
    line.setLabelPaint(style.text());
    line.setLabelBackgroundColor(new Color(0, true));
    boolean below = line.getValue() > middle;
    line.setLabelAnchor(below ? RectangleAnchor.BOTTOM_LEFT : RectangleAnchor.TOP_LEFT);
    line.setLabelTextAnchor(below ? TextAnchor.TOP_LEFT : TextAnchor.BOTTOM_LEFT);
    line.setLabelOffset(new RectangleInsets(1, 6 + column * NAME_WIDTH, 1, 6));
    return line;
  }

  /** The positive values, thinned to what a picture can show, with the last one always kept. */
  private static List<Point> points(List<Progress> trace, ToDoubleFunction<Progress> measure) {
    List<Point> points = new ArrayList<>();
    for (Progress progress : trace) {
      double logarithm = Math.log10(measure.applyAsDouble(progress));
      if (Double.isFinite(logarithm)) {
        points.add(new Point(progress.iteration(), logarithm));
      }
    }
    int stride = 1 + points.size() / MAX_POINTS;
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (i % stride == 0 || i == points.size() - 1) {
        kept.add(points.get(i));
      }
    }
    return kept;
  }
}
