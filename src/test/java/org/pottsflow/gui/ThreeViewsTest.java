package org.pottsflow.gui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.gui.control.Numbers;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Seeds;

/** On a CT-like scan of 60 × 40 × 12 voxels of 1 × 1 × 4 mm, which holds a bright ball. */
class ThreeViewsTest extends WindowFixture {
  private static final Grid GRID = new Grid(60, 40, 12, new Spacing(1, 1, 4, "mm"));
  private static final Mask.VoxelTest BALL =
      (x, y, z) -> Math.hypot(Math.hypot(x - 30, y - 16), 4 * (z - 7)) < 11;

  @Test
  void aSagittalStrokeOnThickSlicesPaintsTheVoxelsUnderARoundBrush() throws IOException {
    openScan("left-posterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    assertThat(text("#yz-top-left")).isEqualTo("Sagittal");
    enter("#brush-size", "11");
    drag(MouseButton.PRIMARY, at(Plane.YZ, 10, 7), at(Plane.YZ, 22, 7));

    // The brush reaches 5.5 mm: five pixels beyond its ends on its own slice, and three on the
    // next.
    assertThat(painted())
        .isEqualTo(
            Mask.of(
                Box.of(GRID),
                (x, y, z) ->
                    x == 30 && Math.hypot(Math.max(0, Math.abs(y - 16) - 6), 4 * (z - 7)) <= 5.5));
    wheelOver(Plane.XY, -1);
    keys(KeyCode.V);
    awaitColor(30, 6, rgb -> rgb == Label.of(1).rgb());
    keys(KeyCode.V);

    keys(KeyCode.E);
    enter("#brush-size", "1");
    drag(MouseButton.PRIMARY, at(Plane.XZ, 30, 2), at(Plane.XZ, 30, 10));
    assertThat(IntStream.range(18, 23).map(y -> content().seeds().slotAt(30, y, 7)))
        .containsExactly(1, 1, 0, 1, 1);
  }

  @Test
  void thickSlicesAreDrawnInTheirTrueProportions() throws IOException {
    openScan("left-posterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    Point2D span = at(Plane.YZ, 36, 1).subtract(at(Plane.YZ, 0, 10));
    assertThat(span.getY()).isCloseTo(span.getX(), within(1.5));
    awaitColor(pane(Plane.YZ), 14, 9, rgb -> (rgb & 0xFF) > 180);
    awaitColor(pane(Plane.YZ), 14, 3, rgb -> (rgb & 0xFF) < 80);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      left-posterior-superior | (1,0,0) (0,1,0) (0,0,4)  | XY | Axial    | R | A | 0  | 0
      right-anterior-superior | (1,0,0) (0,1,0) (0,0,4)  | XY | Axial    | R | A | 59 | 39
      right-anterior-superior | (1,0,0) (0,1,0) (0,0,4)  | XZ | Coronal  | R | S | 59 | 11
      left-posterior-superior | (0,0,1) (0,1,0) (-4,0,0) | XY | Sagittal | A | S | 59 | 0
      left-posterior-superior | (0,0,1) (0,1,0) (-4,0,0) | YZ | Axial    | R | A | 0  | 11
      """)
  void aScanIsTurnedAsRadiologistsViewItAndItsSidesAreNamed(
      String space,
      String directions,
      Plane plane,
      String name,
      String left,
      String top,
      int cornerU,
      int cornerV)
      throws IOException {
    openScan(space, directions);
    String id = "#" + plane.name().toLowerCase(Locale.ROOT);
    assertThat(List.of(text(id + "-top-left"), text(id + "-center-left"), text(id + "-top-center")))
        .containsExactly(name, left, top);
    Point2D toMiddle = at(plane, 20, 6).subtract(at(plane, cornerU, cornerV));
    assertThat(List.of(toMiddle.getX(), toMiddle.getY())).allMatch(distance -> distance > 0);
  }

  @Test
  void aFileThatNamesNoSidesGetsNone() throws IOException {
    openScan("3D-right-handed", "(1,0,0) (0,1,0) (0,0,4)");
    assertThat(text("#yz-top-left")).isEqualTo("YZ");
    assertThat(Fx.get(() -> stage.getScene().lookup("#yz-center-left"))).isNull();
  }

  @Test
  void theCursorLinksTheViewsAndButtonsJumpBetweenPaintedSlices() throws IOException {
    openScan("right-anterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    enter("#brush-size", "1");
    for (int z : new int[] {2, 9}) {
      click("#cursor");
      drag(MouseButton.PRIMARY, at(Plane.XZ, 11, z));
      assertThat(cursor()).containsExactly(11, 20, z);
      keys(KeyCode.B);
      drag(MouseButton.PRIMARY, at(Plane.XY, 50, 3 * z));
    }
    click("#previous-painted-slice");
    assertThat(cursor()).containsExactly(11, 20, 2);
    drag(MouseButton.PRIMARY, at(Plane.YZ, 30, 5), at(Plane.YZ, 34, 9));
    assertThat(Stream.of("", "-xz", "-yz").map(this::ticks)).containsExactly(2, 0, 1);

    wheelOver(Plane.YZ, 4);
    keys(KeyCode.SHIFT, KeyCode.PAGE_DOWN);
    assertThat(cursor()).containsExactly(11, 20, 2);
    assertThat(text("#pointer")).startsWith("x 11, y 5, z 5 (R 11, A 5, S 20 mm)");

    save(folder.resolve("ticks.pottsflow"));
    closeDocument();
    open(folder.resolve("ticks.pottsflow"));
    assertThat(Stream.of("", "-xz", "-yz").map(this::ticks)).containsExactly(2, 0, 1);
    hover(at(Plane.YZ, 9, 6));
    keys(KeyCode.V);
    find("Strokes on 12");
    assertThat(Fx.get(() -> stage.getScene().lookup("#image-xz"))).isNull();
  }

  @Test
  void slicesThatAreDrawnFromBlankAreFilledMeasuredAndShownIn3d() throws IOException {
    openScan("right-anterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    choose("F_inish", "Start from Blank");
    for (int z = 5; z <= 9; z += 2) {
      int slice = z;
      Fx.run(() -> workspace.paint("Draw", 1, Mask.of(new Box(0, 0, slice, 60, 40, 1), BALL)));
    }
    click("#fill-between-slices");
    awaitNotice("Filled 2 slices between 3 finished ones");
    assertThat(wrongVoxels()).isLessThan(15);
    find(Numbers.format(4 * answer().labels().counts()[0], 4) + " mm³");
    assertThat(content().decisions().doneSlices().of(Plane.XY).stream()).containsExactly(5, 7, 9);

    Fx.run(() -> workspace.camera().showVoxel(0));
    Fx.await("the surface", () -> !stage.getScene().lookup("#surface .note").isVisible());
    click("#surface");
    assertThat(BALL.test(cursor().get(0), cursor().get(1), cursor().get(2))).isTrue();
    find("#chart");

    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(answer().labels().idAt(GRID.index(30, 16, 6))).isEqualTo(2);
  }

  @Test
  void aDoneSliceOutlastsNewTeachingAndTouchUpsBesideIt() throws IOException {
    openScan("right-anterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    teachTheBall();
    byte[] before = slice(6);
    assertThat(before).contains((byte) 1);
    keys(KeyCode.SHIFT, KeyCode.D);
    Fx.await(
        "the mark",
        () -> workspace.document().get().decisions().doneSlices().contains(Plane.XY, 6));

    wheelOver(Plane.XY, -1);
    keys(KeyCode.F6);
    drag(MouseButton.SECONDARY, at(Plane.XY, 24, 16), at(Plane.XY, 36, 16));
    Fx.await("the touch-up", () -> workspace.document().undoName().get().equals("Touch Up"));
    assertThat(slice(7)[30 + 60 * 16]).isEqualTo((byte) 2);
    assertThat(slice(6)).isEqualTo(before);
    keys(KeyCode.F5);
    drag(MouseButton.PRIMARY, at(Plane.XY, 5, 35), at(Plane.XY, 55, 35));
    assertThat(slice(6)).isEqualTo(before);
  }

  @Test
  void objectsAreCutInAnyOfTheThreeViews() throws IOException {
    openScan("right-anterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    teachTheBall();
    keys(KeyCode.X);
    find("1 object");
    ImagePane side = (ImagePane) find("#object-image-yz");
    drag(MouseButton.PRIMARY, onScreen(side, 1, 6).add(0, -6), onScreen(side, 32, 6).add(0, -6));
    find("2 objects");
    assertThat(content().decisions().patches().stream().map(patch -> patch.mask().box().z()))
        .containsExactlyInAnyOrder(5, 7);
  }

  private void teachTheBall() {
    enter("#brush-size", "3");
    drag(MouseButton.PRIMARY, at(Plane.XY, 26, 16), at(Plane.XY, 34, 16));
    drag(MouseButton.SECONDARY, at(Plane.XY, 5, 5), at(Plane.XY, 5, 35));
    answer();
  }

  private byte[] slice(int z) {
    return Arrays.copyOfRange(
        answer().labels().slots(), z * GRID.sliceSize(), (z + 1) * GRID.sliceSize());
  }

  private int wrongVoxels() {
    LabelMap result = answer().labels();
    return Mask.of(
            Box.of(GRID),
            (x, y, z) -> BALL.test(x, y, z) != (result.idAt(GRID.index(x, y, z)) == 1))
        .size();
  }

  private int ticks(String plane) {
    return Fx.get(((Pane) find("#painted-slices" + plane)).getChildren()::size);
  }

  @Test
  void boxesInTwoViewsSegmentTheBall() throws IOException {
    openScan("right-anterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    keys(KeyCode.M);
    drag(MouseButton.PRIMARY, at(Plane.XY, 16, 2), at(Plane.XY, 44, 30));
    find("To set its depth, draw around the thing in a second view");
    drag(MouseButton.PRIMARY, at(Plane.YZ, 2, 3), at(Plane.YZ, 30, 11));
    assertThat(content().marks().enclosures())
        .singleElement()
        .satisfies(box -> assertThat(box.contours()).hasSize(2));
    assertThat(wrongVoxels()).isLessThan(Mask.of(Box.of(GRID), BALL).bits().cardinality() / 20);
  }

  @Test
  void aCtWindowSetsTheLevels() throws IOException {
    openScan("left-posterior-superior", "(1,0,0) (0,1,0) (0,0,4)");
    choose("#ct-window", "Lung (L -600, W 1500)");
    assertThat(Fx.get(workspace.view()::display).channels().get(0))
        .extracting("min", "max")
        .containsExactly(-1350.0, 150.0);
  }

  private void openScan(String space, String directions) throws IOException {
    byte[] header =
        "NRRD0004\ntype: short\ndimension: 3\nsizes: 60 40 12\nspace: %s\nspace directions: %s\nendian: big\nencoding: raw\n\n"
            .formatted(space, directions)
            .getBytes(UTF_8);
    ByteBuffer file = ByteBuffer.allocate(header.length + 2 * GRID.size()).put(header);
    Random random = new Random(1);
    Box.of(GRID)
        .forEachRow(
            (y, z) ->
                IntStream.range(0, GRID.width())
                    .forEach(
                        x ->
                            file.putShort(
                                (short) (random.nextInt(30) + (BALL.test(x, y, z) ? 200 : -100)))));
    open(Files.write(folder.resolve("scan.nrrd"), file.array()));
  }

  private ImagePane pane(Plane plane) {
    return (ImagePane)
        find(plane == Plane.XY ? "#image" : "#image-" + plane.name().toLowerCase(Locale.ROOT));
  }

  private Point2D at(Plane plane, int u, int v) {
    return onScreen(pane(plane), u, v);
  }

  private void wheelOver(Plane plane, int notches) {
    hover(at(plane, 5, 5));
    wheel(notches);
  }

  private List<Integer> cursor() {
    return Fx.get(
        () ->
            Stream.of(Plane.YZ, Plane.XZ, Plane.XY)
                .map(plane -> workspace.camera().slice(plane).get())
                .toList());
  }

  private Mask painted() {
    Seeds seeds = content().seeds();
    return Mask.of(Box.of(GRID), (x, y, z) -> seeds.slotAt(x, y, z) == 1);
  }
}
