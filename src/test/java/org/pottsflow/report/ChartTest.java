package org.pottsflow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.report.LinePlot.Line;
import org.pottsflow.report.LinePlot.Point;

class ChartTest {
  private static final ChartStyle STYLE = new ChartStyle(800, 150, 2, false);
  private static final int BELOW_LEGEND = 44;

  @Test
  void aPictureHasTheScaledSizeAndTheThemesBackground() {
    ConvergenceChart empty = ConvergenceChart.ofRun(List.of(), List.of(), SolverSettings.DEFAULT);
    BufferedImage dark = empty.draw(new ChartStyle(301, 90, 1.5, true));

    assertThat(List.of(dark.getWidth(), dark.getHeight())).containsExactly(452, 135);
    assertThat(dark.getRGB(451, 134)).isEqualTo(0xFF0D1117);
    assertThat(empty.draw(STYLE).getRGB(0, 0)).isEqualTo(0xFFFFFFFF);
  }

  @Test
  void geometricDecayIsAStraightLine() {
    BufferedImage picture = runs(List.of(decay(200)));
    IntSummaryStatistics columns = columns(picture, 0).summaryStatistics();
    int left = columns.getMin() + 20;
    int right = columns.getMax() - 20;

    assertThat(row(picture, right)).isGreaterThan(row(picture, left) + 80);
    assertThat(2 * row(picture, (left + right) / 2) - row(picture, left) - row(picture, right))
        .isBetween(-6, 6);
  }

  @Test
  void zerosAndNanAreLeftOut() {
    List<Progress> holed =
        List.of(
            new Progress(1, 1e-2, 0),
            new Progress(2, 0, Double.NaN),
            new Progress(3, Double.NaN, -1e-9),
            new Progress(4, 1e-5, Double.POSITIVE_INFINITY));

    assertThat(pixels(runs(List.of(holed))))
        .isEqualTo(pixels(runs(List.of(List.of(holed.get(0), holed.get(3))))));
  }

  @Test
  void twoEqualCurvesAreBothSeen() {
    BufferedImage picture = runs(List.of(decay(5000), decay(5000)));

    assertThat(columns(picture, 0).count()).isGreaterThan(300);
    assertThat(columns(picture, 1).count()).isGreaterThan(300);
  }

  @Test
  void thePreviousRunAndTheMarkerAreDrawn() {
    ConvergenceChart chart = ConvergenceChart.ofRun(decay(90), List.of(), SolverSettings.DEFAULT);
    int[] alone = pixels(chart.draw(STYLE));

    assertThat(pixels(chart.withMarker(30).draw(STYLE))).isNotEqualTo(alone);
    assertThat(
            pixels(
                ConvergenceChart.ofRun(decay(90), decay(50), SolverSettings.DEFAULT).draw(STYLE)))
        .isNotEqualTo(alone);
  }

  @Test
  void aToleranceHasItsWholeNameAtEitherEndOfTheAxis() {
    // The tolerance is above all the values in one chart, and below them in the other.
    assertThat(heightOfName(1e-9)).isCloseTo(heightOfName(1e3), within(2L)).isGreaterThan(16);
  }

  /** The rows with the text's colour, in the columns of the word "tolerance" and no others. */
  private static long heightOfName(double value) {
    List<Progress> trace = List.of(new Progress(9, value, value), new Progress(10, value, value));
    BufferedImage picture =
        ConvergenceChart.ofRun(trace, List.of(), SolverSettings.DEFAULT).draw(STYLE);
    return IntStream.range(0, picture.getHeight() - 70)
        .filter(
            y ->
                IntStream.range(90, 220)
                    .anyMatch(x -> picture.getRGB(x, y) == STYLE.text().getRGB()))
        .count();
  }

  @Test
  void aLinePlotJoinsItsPointsInTheOrderOfX() {
    List<Point> valley = List.of(new Point(1, 400), new Point(0, 400), new Point(0.5, 300));
    BufferedImage picture =
        new LinePlot("α", "Iterations", false, List.of(new Line("n", valley))).draw(STYLE);
    IntSummaryStatistics columns = columns(picture, 0).summaryStatistics();

    assertThat(row(picture, (columns.getMin() + columns.getMax()) / 2))
        .isGreaterThan(row(picture, columns.getMin() + 20) + 80);
  }

  private static List<Progress> decay(int length) {
    return IntStream.rangeClosed(1, length)
        .mapToObj(
            k ->
                new Progress(
                    k, Math.pow(10, -2 - 5.0 * k / length), k % 8 == 0 ? 1.0 / k : Double.NaN))
        .toList();
  }

  private static BufferedImage runs(List<List<Progress>> traces) {
    return ConvergenceChart.ofRuns(List.of("a", "b"), traces, SolverSettings.PLAIN).draw(STYLE);
  }

  private static IntStream columns(BufferedImage picture, int line) {
    return IntStream.range(0, picture.getWidth()).filter(x -> row(picture, x, line) >= 0);
  }

  private static int row(BufferedImage picture, int x) {
    return row(picture, x, 0);
  }

  private static int row(BufferedImage picture, int x, int line) {
    return IntStream.range(BELOW_LEGEND, picture.getHeight())
        .filter(y -> (picture.getRGB(x, y) & 0xFFFFFF) == ChartStyle.lineColor(line, false))
        .findFirst()
        .orElse(-1);
  }

  private static int[] pixels(BufferedImage picture) {
    return picture.getRGB(
        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
  }
}
