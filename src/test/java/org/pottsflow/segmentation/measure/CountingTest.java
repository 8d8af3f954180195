package org.pottsflow.segmentation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.export.MeasurementColumns;

class CountingTest {
  /** Label 1 is the background, 2 the cells, 3 their nuclei and 4 spots. */
  private static final Counting NESTED = Counting.ALL.withInside(Map.of(3, 2, 4, 3));

  private record Counted(Image image, ObjectMap objects) {
    /** Each object's label, voxels, parent and children. */
    List<String> rows() {
      Nesting nesting = objects.nesting();
      return MeasurementColumns.Row.ofObjects(image, objects).stream()
          .map(
              row ->
                  row.measurement().label().id()
                      + ":"
                      + row.measurement().voxels()
                      + (nesting.isEmpty()
                          ? ""
                          : " in "
                              + nesting.parentOf(row.number()).orElse(0)
                              + " has "
                              + nesting.childrenOf(row.number())))
          .toList();
    }

    String slots() {
      return IntStream.range(0, image.grid().size())
          .mapToObj(
              i -> (i > 0 && i % image.grid().width() == 0 ? " " : "") + objects.labels().idAt(i))
          .collect(Collectors.joining());
    }
  }

  private static Counted count(ObjectSettings settings, String picture) {
    String[] rows = picture.split(" ", -1);
    return count(
        settings,
        new Phantom(new Grid(rows[0].length(), rows.length), (x, y, z) -> rows[y].charAt(x) - '0'));
  }

  private static Counted count(ObjectSettings settings, Phantom phantom) {
    Image image = phantom.grey(phantom.levels(0, 10, 100, 200, 250));
    ObjectMap regions =
        ObjectMap.of(new LabelMap(phantom.grid, Label.numbered(4), phantom.truth), 1);
    return new Counted(
        image, new ObjectShaper(settings, image).counted(regions.refined(settings, image)));
  }

  @Test
  void spotsLieInNucleiInCellsAndEachParentIsWhole() {
    Counted counted =
        count(
            ObjectSettings.DEFAULT.withCounting(NESTED),
            "222222221 233333241 234343221 233333221 222222221 111111114");
    assertThat(counted.rows())
        .containsExactly(
            "2:40 in 0 has 1",
            "3:15 in 1 has 2",
            "4:1 in 0 has 0",
            "4:1 in 2 has 0",
            "4:1 in 2 has 0",
            "4:1 in 0 has 0");
    assertThat(Outlines.grouped(counted.objects).iterator().next())
        .singleElement()
        .satisfies(cell -> assertThat(cell.rings()).hasSize(1));
  }

  @Test
  void aCellThatItsNucleusCutsInTwoIsOneAndItsPiecesAreNoSpecks() {
    assertThat(
            count(
                    new ObjectSettings(false, false, 5).withCounting(NESTED),
                    "111111 123321 123321 113311 111111")
                .rows())
        .containsExactly("2:10 in 0 has 1", "3:6 in 1 has 0");
  }

  @Test
  void touchingCellsAreSplitAsWholesAndKeepTheirOwnNuclei() {
    Phantom phantom =
        new Phantom(
            new Grid(110, 60),
            (x, y, z) -> {
              double radius = Math.hypot(Math.abs(x - 55) - 21, y - 30);
              return radius < 14 ? 3 : radius < 25 ? 2 : 1;
            });
    assertThat(count(new ObjectSettings(false, true, 0).withCounting(NESTED), phantom).rows())
        .extracting(row -> row.replaceFirst(":\\d+", ""))
        .containsExactly("2 in 0 has 1", "2 in 0 has 1", "3 in 1 has 0", "3 in 2 has 0");
  }

  @Test
  void aDroppedCellTakesItsNucleusAlongAndADroppedNucleusLeavesItsCellWhole() {
    String cells = "222111111 232122221 222123321 111122221 111111111";
    assertThat(
            count(ObjectSettings.DEFAULT.withCounting(NESTED.withExcludeBorder(true)), cells)
                .rows())
        .containsExactly("2:12 in 0 has 1", "3:2 in 1 has 0");
    assertThat(count(ObjectSettings.DEFAULT.withCounting(NESTED.withMaxSize(9)), cells).rows())
        .containsExactly("2:9 in 0 has 1", "3:1 in 1 has 0");
    assertThat(count(new ObjectSettings(false, false, 2).withCounting(NESTED), cells).rows())
        .containsExactly("2:9 in 0 has 0", "2:12 in 0 has 1", "3:2 in 2 has 0");
  }

  @Test
  void aDroppedSpeckOpensNoHoleAndKeepsNoneOpen() {
    String cell = "22222221 23422121 22222321 22222231 11111111";
    assertThat(count(new ObjectSettings(false, false, 3), cell).slots())
        .isEqualTo("22222221 22222121 22222121 22222211 11111111");
    assertThat(count(new ObjectSettings(true, false, 3), cell).slots())
        .isEqualTo("22222221 22222221 22222221 22222211 11111111");
  }

  @Test
  void aHoleBetweenACellAndItsNucleusIsTheCells() {
    assertThat(
            count(new ObjectSettings(true, false, 0).withCounting(NESTED), "22222 23122 22222")
                .slots())
        .isEqualTo("22222 23222 22222");
  }

  @Test
  void aLabelCannotLieInItself() {
    assertThatThrownBy(() -> Counting.ALL.withInside(Map.of(2, 3, 3, 2)))
        .hasMessageContaining("inside itself");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 45, 90})
  void aLargeClumpDoesNotChangeHowOthersAreSplit(int radius) {
    Phantom phantom =
        new Phantom(
            new Grid(260, 200),
            (x, y, z) ->
                Math.hypot(Math.abs(x - 30) - 6.5, y % 40 - 20) < 8
                        || Math.hypot(x - 160, y - 100) < radius
                    ? 2
                    : 1);
    assertThat(count(new ObjectSettings(false, true, 0), phantom).rows())
        .hasSize(radius == 0 ? 10 : 11);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.01", "2, 0.025", "4, 0.06"})
  void aBallHasItsSurfaceAtAnySliceSpacing(double z, double tolerance) {
    Grid grid = new Grid(56, 52, (int) (56 / z), new Spacing(1, 1, z, "µm"));
    Measurement.Form form =
        form(
            new Phantom(
                grid,
                (i, j, k) ->
                    Math.hypot(Math.hypot(i - 27.3, j - 25.6), k * z - 26.2) < 22 ? 2 : 1));
    assertThat(form.boundary() / (4 * Math.PI * 22 * 22)).isCloseTo(1, within(tolerance));
    assertThat(form.roundness()).isCloseTo(1, within(tolerance));
  }

  @Test
  void aCubeACylinderAndASheetHaveTheirSurfaces() {
    Grid grid = new Grid(50, 48, 46, Spacing.PIXELS);
    Measurement.Form cube =
        form(new Phantom(grid, (x, y, z) -> x < 40 && y < 40 && z < 40 ? 2 : 1));
    assertThat(cube.boundary()).isCloseTo(6 * 40 * 40, withinPercentage(2.5));
    assertThat(cube.roundness()).isCloseTo(Math.cbrt(Math.PI / 6), within(0.02));
    assertThat(
            form(new Phantom(
                    grid, (x, y, z) -> Math.hypot(x - 24.5, z - 22.5) < 15 && y < 40 ? 2 : 1))
                .boundary())
        .isCloseTo(2 * Math.PI * 15 * (15 + 40), withinPercentage(2.5));
    assertThat(form(new Phantom(grid, (x, y, z) -> z == 7 ? 2 : 1)).boundary())
        .isCloseTo(2 * (50 * 48 + 50 + 48), withinPercentage(5));
  }

  private static Measurement.Form form(Phantom phantom) {
    Counted counted = count(ObjectSettings.DEFAULT, phantom);
    return new Measurements(counted.image, counted.objects)
        .ofObjects()
        .findFirst()
        .orElseThrow()
        .form();
  }

  @Test
  void aBallInAShearedScanIsABall() {
    Spacing spacing = new Spacing(1, 1, Math.hypot(1, 0.6), "mm");
    Grid grid = new Grid(46, 70, 44, spacing);
    Phantom phantom =
        new Phantom(
            grid,
            (x, y, z) ->
                Math.hypot(Math.hypot(x - 22.4, y + 0.6 * z - 47.7), z - 21.3) < 18 ? 2 : 1);
    Placement tilted =
        Placement.of(
                Vector3.ZERO,
                List.of(new Vector3(0, 1, 0), new Vector3(-1, 0, 0), new Vector3(-0.6, 0, 1)),
                spacing,
                Placement.SCANNER)
            .orElseThrow();
    Counted counted = count(ObjectSettings.DEFAULT, phantom);
    Image scan =
        counted.image.withMetadata(
            new ImageMetadata(Orientation.UPRIGHT, tilted, false, 0, 1, ColorData.NONE));
    Measurement ball =
        new Measurements(scan, counted.objects).ofObjects().findFirst().orElseThrow();
    assertThat(ball.size()).isCloseTo(4 * Math.PI * 18 * 18 * 18 / 3, withinPercentage(0.5));
    assertThat(ball.form().boundary()).isCloseTo(4 * Math.PI * 18 * 18, withinPercentage(1.5));
    assertThat(List.of(ball.form().majorAxis(), ball.form().minorAxis()))
        .allSatisfy(axis -> assertThat(axis).isCloseTo(36, within(0.3)));
  }
}
