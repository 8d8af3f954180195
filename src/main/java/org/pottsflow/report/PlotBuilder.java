package org.pottsflow.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * Builds a JFreeChart plot in the application's style: no outline, a faint grid, and the legend
 * above.
 */
final class PlotBuilder {
  static final Stroke SOLID = new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  static final Stroke DASHED = dashes(1.7f, 6);
  static final Stroke HAIRLINE = new BasicStroke(1);
  static final Stroke DASHED_HAIRLINE = dashes(1, 3);

  private final ChartStyle style;
  private final XYSeriesCollection lines = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final NumberAxis xAxis;
  private final NumberAxis yAxis;
  private final XYPlot plot;

  /** An empty axis label takes no space. */
  PlotBuilder(ChartStyle style, String xLabel, String yLabel) {
    this.style = style;
    xAxis = axis(xLabel);
    yAxis = axis(yLabel);
    // The insets set how densely the axes place their ticks.
    xAxis.setTickLabelInsets(new RectangleInsets(3, 14, 2, 14));
    yAxis.setTickLabelInsets(
        new RectangleInsets(style.height() / 40.0, 4, style.height() / 40.0, 5));
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
    renderer.setLegendItemLabelGenerator(
        (dataset, index) -> lines.getSeries(index).getDescription());
    plot = new XYPlot(lines, xAxis, yAxis, renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setInsets(new RectangleInsets(4, 4, 2, 18));
    plot.setDomainGridlinePaint(style.grid());
    plot.setDomainGridlineStroke(HAIRLINE);
    plot.setRangeGridlinePaint(style.grid());
    plot.setRangeGridlineStroke(HAIRLINE);
  }

  XYPlot plot() {
    return plot;
  }

  NumberAxis xAxis() {
    return xAxis;
  }

  NumberAxis yAxis() {
    return yAxis;
  }

  /** Starts a line above the earlier ones. One without a name stays out of the legend. */
  XYSeries addLine(String name, Color color, Stroke stroke, boolean dots) {
    int index = lines.getSeriesCount();
    XYSeries points = new XYSeries(index);
    points.setDescription(name);
    points.setNotify(false);
    lines.addSeries(points);
    renderer.setSeriesPaint(index, color);
    renderer.setSeriesStroke(index, stroke);
    renderer.setSeriesShapesVisible(index, dots);
    renderer.setSeriesShape(index, new Ellipse2D.Double(-3, -3, 6, 6));
    renderer.setSeriesVisibleInLegend(index, !name.isEmpty());
    return points;
  }

  /** Hides the y scale and the grid of an empty plot, and shows a message. */
  void showNoRunConverged() {
    yAxis.setTickLabelsVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setNoDataMessage("No run has converged");
    plot.setNoDataMessageFont(ChartStyle.FONT);
    plot.setNoDataMessagePaint(style.text());
  }

  BufferedImage draw() {

    JFreeChart chart = new JFreeChart(null, ChartStyle.FONT, plot, true);
    chart.setBackgroundPaint(null);
    chart.setTextAntiAlias(true);
    chart.getLegend().setPosition(RectangleEdge.TOP);
    chart.getLegend().setHorizontalAlignment(HorizontalAlignment.RIGHT);
    chart.getLegend().setBackgroundPaint(null);
    chart.getLegend().setItemFont(ChartStyle.FONT);
    chart.getLegend().setItemPaint(style.text());
    chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 3, 0, 10));
    BufferedImage picture =
        new BufferedImage(
            pixels(style.width()), pixels(style.height()), BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = picture.createGraphics();
    graphics.setColor(style.background());
    graphics.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    graphics.scale(style.scale(), style.scale());
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, style.width(), style.height()));
    graphics.dispose();
    return picture;
  }

  private int pixels(int points) {
    return (int) Math.ceil(points * style.scale());
  }

  private NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label.isEmpty() ? null : label);
    axis.setLabelFont(ChartStyle.FONT);
    axis.setLabelPaint(style.text());
    axis.setLabelInsets(new RectangleInsets(1, 1, 1, 1));
    axis.setTickLabelFont(ChartStyle.FONT);
    axis.setTickLabelPaint(style.text());

    axis.setTickMarksVisible(false);
    axis.setAxisLineVisible(false);
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  private static Stroke dashes(float width, float length) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {length, length}, 0);
  }
}
