package org.pottsflow.gui.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.image.WritableImage;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.gui.Fx;
import org.pottsflow.gui.TestImages;
import org.pottsflow.gui.WindowFixture;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.LabelLayer;
import org.pottsflow.gui.viewer.ViewTransform;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.report.LabelDifference;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;

class CompareTabTest extends WindowFixture {
  private static final int STEP_PRODUCT = 1;
  private static final int ITERATIONS = 2;
  private static final int DIFFERS = 5;

  @Test
  void oneClickComparesFourAlphasAsThePapersSolverRunsThemAlone() throws IOException {
    Job job = openNoise(1);
    click("#compare-start");
    awaitEnd();

    assertThat(text(".lesson")).contains("α", "speed", "μ", "result");
    assertThat(text("#compare-status")).startsWith("The paper's solver");
    assertThat(column(0)).containsExactly("α = 0", "α = 0.25", "α = 0.5", "α = 1");
    assertThat(column(STEP_PRODUCT)).containsExactly("11.00", "8.94", "8.25", "11.00");
    Segmentation alone = solve(job, SolverSettings.PLAIN);
    assertThat(column(ITERATIONS).get(2)).isEqualTo(String.valueOf(alone.iterations()));
    assertThat(column(DIFFERS)).startsWith("reference").endsWith("0%");
    awaitLabels(2, alone.labels());
  }

  @Test
  void theSliderShowsEveryPaneAtOneEarlierIterationWhereDifferencesLightUp() throws IOException {
    Job job = openNoise(1);
    click("#compare-start");
    awaitEnd();

    click("#iteration");
    keys(KeyCode.HOME);
    IntStream.range(0, 5).forEach(step -> keys(KeyCode.RIGHT));

    awaitText("#iteration-text", "Iteration 5 of ");
    awaitLabels(2, solve(job, SolverSettings.PLAIN.withMaxIterations(5)).labels());
    awaitLabels(0, solve(job, SolverSettings.PLAIN.withMaxIterations(5).withAlpha(0)).labels());
    click("#highlight");
    Fx.await("marks where α = 0.5 is ahead", () -> hasMarks(2));
    assertThat(Fx.get(() -> hasMarks(3))).as("α = 1 is the same run as α = 0").isFalse();

    click(Fx.get(() -> cell(2, 0)));
    awaitText("#highlight", "from α = 0.5");
    Fx.await("the marks move", () -> hasMarks(3) && !hasMarks(2));
    assertThat(column(DIFFERS).get(2)).isEqualTo("reference");
  }

  @Test
  void thePanesZoomAndPanTogether() throws IOException {
    openNoise(1);
    enter("#sweep-values", "0.5 1");
    awaitEnd();
    ViewTransform fitted = Fx.get(run(1)::transform);

    keys(KeyCode.SHORTCUT, KeyCode.EQUALS);
    ViewTransform zoomed = Fx.get(run(1)::transform);
    Point2D grip = middle(run(0));
    drag(MouseButton.MIDDLE, grip, grip.add(30, -20));

    assertThat(zoomed.scale()).isEqualTo(1.5 * fitted.scale());
    ViewTransform panned = Fx.get(run(1)::transform);
    assertThat(panned).isEqualTo(Fx.get(run(0)::transform));
    assertThat(panned.origin().distance(zoomed.origin().add(30, -20))).isLessThan(1);
  }

  @Test
  void adoptingAPaneGivesItsResultInTheSegmentTabAndCanBeUndone() throws IOException {
    openNoise(1);
    choose("#vary-mu", "#sweep-solver", "Tuned solver");
    enter("#sweep-values", "0.01, 0.3");
    awaitEnd();
    assertThat(text("#compare-status")).startsWith("Tuned solver");
    assertThat(column(DIFFERS).get(1)).matches("\\d+\\.\\d%");

    click("#adopt-1");

    assertThat(content().settings().costs().mu()).isEqualTo(0.3);
    find("#image");
    LabelMap adopted = answer().labels();
    click("#compare-tab");
    awaitLabels(1, adopted);
    assertThat(text("#compare-status")).doesNotContain("Out of date");
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(content().settings().costs().mu()).isEqualTo(0.5);
  }

  @Test
  void aStacksComparisonFollowsTheSliceAndIsExportedWithoutOverwriting() throws IOException {
    Job job = openNoise(3);
    click("#vary-s");
    enter("#sweep-values", "2; 5");
    awaitEnd();
    WritableImage middle = Fx.get(() -> run(1).snapshot(null, null));
    keys(KeyCode.PAGE_DOWN);
    Fx.await("another slice", () -> !samePicture(middle, run(1).snapshot(null, null)));
    Files.createDirectory(folder.resolve("compare-s"));

    dialogs.willChoose(folder);
    click("#compare-export");

    Path exported = folder.resolve("compare-s-2");
    awaitNotice("Exported to " + exported);
    assertThat(exported.toFile().list())
        .contains("contact-sheet.png", "convergence.png", "iterations.png", "summary.csv");
    assertThat(new SeedFile(exported.resolve("labels-s-5.tif")).read(job.image().grid()).slots())
        .isEqualTo(solve(job, SolverSettings.PLAIN).labels().withoutVoxelsOf(2).slots());
    assertThat(folder.resolve("compare-s")).isEmptyDirectory();
  }

  @Test
  void escapeStopsTheRunsAndANewImageClearsThem() throws IOException {
    openNoise(1);
    SolverSettings endless = SolverSettings.PLAIN.withAde(0).withMaxIterations(Integer.MAX_VALUE);
    keys(KeyCode.L);
    Fx.run(() -> workspace.adjustSettings("Endless", now -> now.withSolver(endless)));
    click("#compare-start");
    find("#run-3");

    keys(KeyCode.ESCAPE);

    awaitText("#compare-status", "Stopped");
    assertThat(Set.copyOf(column(ITERATIONS))).hasSize(1);
    Fx.run(() -> workspace.document().edit("Add", now -> now.withNewLabel()));
    awaitText("#compare-status", "Out of date");
    OpenImage before = content().image();
    dialogs.willChoose(TestImages.threeRegions(folder.resolve("regions.png")));
    keys(KeyCode.SHORTCUT, KeyCode.O);
    reply("Don't Save");
    awaitImageOtherThan(before);
    click("#compare-tab");
    awaitText("#compare-guide", "Paint a stroke");
    assertThat(Fx.get(find("#compare-start")::isDisabled)).isTrue();
  }

  @Test
  void unsoundValuesAreExplainedAndStartNothing() throws IOException {
    openNoise(1);

    enter("#sweep-values", "0, 1.5");
    assertThat(text("#compare-status")).contains("alpha must be in [0, 1], but was 1.5");
    enter("#sweep-values", "0, half");
    assertThat(text("#compare-status")).contains("\"half\" is not a number");
    assertThat(text("#compare-guide")).startsWith("Press Compare");
    assertThat(Fx.get(find("#compare-start")::isDisabled)).isTrue();
  }

  @Test
  void twelvePanesInTheSmallestWindowEachKeepTheirPicture() throws IOException {
    openNoise(1);
    Fx.run(() -> stage.setWidth(900));
    Fx.run(() -> stage.setHeight(520));
    enter("#sweep-values", "0 .1 .2 .3 .4 .5 .6 .7 .8 .9 .95 1");
    awaitEnd();

    Fx.await("the last pane is laid out", () -> run(11).getWidth() > 0);
    assertThat(Fx.get(run(11)::getWidth)).isBetween(145.0, 330.0);
    assertThat(Fx.get(run(11)::getHeight)).isGreaterThan(40);
  }

  /** Opens two noisy halves as two clusters, and goes to the tab. */
  private Job openNoise(int slices) throws IOException {
    Grid grid = new Grid(48, 30, slices, Spacing.PIXELS);
    open(NoisyHalves.write(grid, folder.resolve("noise.tif")));
    Fx.run(() -> workspace.document().edit("Clusters", now -> now.withSource(new ClusterSource())));
    Job job = answer().job();
    click("#compare-tab");
    return job;
  }

  private static Segmentation solve(Job job, SolverSettings solver) {
    return new Segmenter(job.image()).segment(job.withSettings(job.settings().withSolver(solver)));
  }

  private void awaitEnd() {
    find("#runs");
    Fx.await("the runs end", () -> !cells(STEP_PRODUCT).contains("–"));
    Node export = find("#compare-export");
    Fx.await("the comparison ends", () -> !export.isDisabled());
    layOut();
  }

  private void awaitText(String query, String part) {
    Labeled label = (Labeled) find(query);
    Fx.await(part, () -> label.getText().contains(part));
  }

  private void awaitLabels(int run, LabelMap expected) {
    Fx.await(
        "the labels of pane " + run,
        () ->
            run(run).onScreen().getValue().stream()
                .anyMatch(
                    layer ->
                        layer instanceof LabelLayer drawn
                            && Arrays.equals(drawn.labels().slots(), expected.slots())));
  }

  private ImagePane run(int run) {
    return (ImagePane) stage.getScene().lookup("#run-" + run);
  }

  private RunTable table() {
    return (RunTable) stage.getScene().lookup("#runs");
  }

  private List<String> column(int column) {
    return Fx.get(() -> cells(column));
  }

  private List<String> cells(int column) {
    return IntStream.range(0, table().getItems().size())
        .mapToObj(row -> String.valueOf(table().getColumns().get(column).getCellData(row)))
        .toList();
  }

  private Node cell(int row, int column) {
    String text = cells(column).get(row);
    return robot.from(table()).lookup(text).query();
  }

  private void click(Node node) {
    drag(MouseButton.PRIMARY, middle(node), middle(node));
  }

  private static Point2D middle(Node node) {
    layOut();
    Bounds bounds = Fx.get(() -> node.localToScreen(node.getLayoutBounds()));
    return new Point2D(Math.round(bounds.getCenterX()), Math.round(bounds.getCenterY()));
  }

  private boolean hasMarks(int run) {
    return pixels(run(run).snapshot(null, null)).anyMatch(argb -> argb == LabelDifference.MARK);
  }

  private static boolean samePicture(WritableImage one, WritableImage other) {
    return Arrays.equals(pixels(one).toArray(), pixels(other).toArray());
  }

  private static IntStream pixels(WritableImage picture) {
    int width = (int) picture.getWidth();
    return IntStream.range(0, width * (int) picture.getHeight())
        .map(i -> picture.getPixelReader().getArgb(i % width, i / width));
  }
}
