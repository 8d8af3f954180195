package org.pottsflow.cost.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

class AppearanceModelTest {
  /** Discs of radius 7, 30 apart. Three in the top left corner are marked. */
  private static Phantom cells(int width, int height) {
    return new Phantom(
            new Grid(width, height), (x, y, z) -> Math.hypot(x % 30 - 15, y % 30 - 15) < 7 ? 2 : 1)
        .stroke(12, 15, 18, 15, 0)
        .stroke(42, 45, 48, 45, 0)
        .stroke(75, 12, 75, 18, 0)
        .stroke(5, 30, 85, 30, 0);
  }

  /** A stroke in one of two separate patches, and one on the ground between them. */
  private static void assertTexturesAreToldApart(Phantom.Paint paint) {
    Phantom phantom =
        new Phantom(new Grid(320, 200), (x, y, z) -> Math.hypot(x % 160 - 80, y - 100) < 58 ? 2 : 1)
            .stroke(50, 80, 110, 120, 0)
            .stroke(50, 120, 110, 80, 0)
            .stroke(20, 15, 200, 25, 0)
            .stroke(160, 30, 155, 180, 0);
    byte[] ids = phantom.segment(phantom.grey(phantom.channel(paint)), new AppearanceModel());
    assertThat(phantom.shareRight(ids)).isGreaterThan(0.95);
  }

  @Test
  void markingThreeCellsFindsAll() {
    Phantom phantom = cells(300, 210);
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(12, 60, 140)), new AppearanceModel());
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.97);
  }

  @Test
  void cellsAreFoundWhereTheBackgroundOutshinesTheMarkedOnes() {
    Phantom phantom = cells(300, 210);
    List<Phantom.Paint> lights =
        List.of(
            (id, x, y, random) -> (id == 2 ? 100 : 60) * (1 + x / 150.0),
            (id, x, y, random) -> (id == 2 ? 100 : 40) + (x + y) / 4.0,
            (id, x, y, random) ->
                (id == 2 ? 220 : 140) * Math.exp(-Math.pow(Math.hypot(x - 170, y - 120) / 190, 2)));
    for (Phantom.Paint light : lights) {
      float[] values =
          phantom.channel(
              (id, x, y, random) -> light.at(id, x, y, random) + 4 * random.nextGaussian());
      assertThat(phantom.dice(phantom.segment(phantom.grey(values), new AppearanceModel()), 2))
          .as("light %d", lights.indexOf(light))
          .isGreaterThan(0.95);
    }
  }

  @Test
  void texturesThatDifferOnlyInStrengthAreToldApart() {
    assertTexturesAreToldApart(
        (id, x, y, random) -> 128 + (id == 2 ? 25 : 10) * random.nextGaussian());
  }

  @Test
  void texturesThatDifferOnlyInDirectionAreToldApart() {
    assertTexturesAreToldApart(
        (id, x, y, random) -> 40 * Math.sin(id == 2 ? x : y) + 10 * random.nextGaussian());
    assertTexturesAreToldApart(
        (id, x, y, random) ->
            40 * Math.sin((id == 2 ? x + y : x - y) / 2.0) + 10 * random.nextGaussian());
  }

  @Test
  void texturesThatDifferOnlyInScaleAreToldApart() {
    assertTexturesAreToldApart(
        (id, x, y, random) -> {
          int side = id == 2 ? 6 : 2;
          return 80 * ((x / side + y / side) % 2) + 10 * random.nextGaussian();
        });
  }

  @Test
  void anExampleLabelsAnotherImageWithItsIds() {
    Phantom marked = cells(150, 120);
    LabelMap seeds =
        new LabelMap(marked.grid, List.of(Label.of(7), Label.of(2)), marked.seeds().slots());
    CostSource example = new ExampleSource(marked.grey(marked.levels(10, 60, 140)), seeds);
    Phantom other = cells(240, 90);
    LabelMap none = LabelMap.empty(other.grid, seeds.labels());

    Image withCells = other.grey(other.levels(10, 60, 140));
    byte[] ids = Phantom.solve(Phantom.build(withCells, example, none, CostSettings.DEFAULT));
    assertThat(other.dice(ids, 2)).isGreaterThan(0.97);

    // Stretched over its own range, this noise would look like cells.
    Image empty = other.grey(other.levels(10, 60, 60));
    assertThat(Phantom.solve(Phantom.build(empty, example, none, CostSettings.DEFAULT)))
        .containsOnly(7);
  }

  @Test
  void anImageOfAnotherKindThanTheExampleIsRefused() {
    Phantom phantom = cells(90, 60);
    float[] values = phantom.levels(0, 1, 2);
    CostSource example = new ExampleSource(phantom.grey(values), phantom.seeds());
    Image image = phantom.grey(values, values);
    assertThatThrownBy(() -> Phantom.build(image, example, phantom.seeds(), CostSettings.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("channels: 2 and 1");
    Image bytes = Image.of(phantom.grid, 8, values);
    assertThatThrownBy(() -> Phantom.build(bytes, example, phantom.seeds(), CostSettings.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("8 bits and the painted image 32");
  }

  @Test
  void twoKindsOfRareBrightSpotsAreToldApart() {
    Phantom phantom =
        new Phantom(
                new Grid(480, 240),
                (x, y, z) -> Math.hypot(x % 120 - 60, y - 120) < 3.5 ? 2 + x / 120 % 2 : 1)
            .stroke(58, 120, 62, 120, 0)
            .stroke(178, 120, 182, 120, 0)
            .stroke(20, 100, 200, 114, 0);
    Image image = phantom.grey(phantom.levels(10, 100, 400, 800));
    byte[] ids = phantom.segment(image, new AppearanceModel());
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.9);
    assertThat(phantom.dice(ids, 3)).isGreaterThan(0.9);
  }

  @Test
  void thinLinesInALargeImageAreFoundFarFromTheStrokes() {
    Phantom phantom =
        new Phantom(
                new Grid(1400, 900), (x, y, z) -> Math.abs((y + x / 5) % 200 - 100) <= 1 ? 2 : 1)
            .stroke(0, 100.5, 300, 40.5, 0)
            .stroke(100, 150, 600, 100, 0);
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(8, 60, 160)), new AppearanceModel());
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.9);
  }

  @Test
  void ridgesAreFoundOnAGroundThatHasAllTheirValues() {
    Phantom phantom =
        new Phantom(new Grid(300, 210), (x, y, z) -> Math.abs(x % 50 - 25) <= 1 ? 2 : 1)
            .stroke(24, 10, 24, 200, 0)
            .stroke(25, 10, 25, 200, 0)
            .stroke(26, 10, 26, 200, 0)
            .stroke(50, 10, 50, 200, 0)
            .stroke(85, 10, 115, 200, 0);
    float[] values =
        phantom.channel(
            (id, x, y, random) ->
                25 * id + 50 * Math.sin(x / 23.0) * Math.sin(y / 17.0) + 3 * random.nextGaussian());
    assertThat(phantom.dice(phantom.segment(phantom.grey(values), new AppearanceModel()), 2))
        .isGreaterThan(0.85);
  }

  @Test
  void smoothnessGrowsWithTheStructuresAndWithMu() {
    assertThat(smoothnessOfStripes(16, 0.5)).isGreaterThan(9 * smoothnessOfStripes(3, 0.5));
    assertThat(smoothnessOfStripes(16, 1.5))
        .isCloseTo(3 * smoothnessOfStripes(16, 0.5), within(1e-3f));
  }

  private static float smoothnessOfStripes(int width, double mu) {
    Phantom phantom =
        new Phantom(new Grid(200, 90), (x, y, z) -> x % 50 >= 20 && x % 50 < 20 + width ? 2 : 1)
            .stroke(20 + width / 2.0, 10, 20 + width / 2.0, 80, 0)
            .stroke(55, 10, 55, 80, 0);
    CostSettings settings = CostSettings.DEFAULT.withMu(mu).withEdgeSensitivity(0);
    return Phantom.planes(
        Phantom.build(
            phantom.grey(phantom.levels(2, 50, 150)),
            new AppearanceModel(),
            phantom.seeds(),
            settings))[2][0];
  }

  @Test
  void aRightStrokeOnWhatIsRightChangesAlmostNothing() {
    Phantom phantom = cells(240, 120);
    Image image = phantom.grey(phantom.levels(25, 100, 140));
    byte[] before = phantom.segment(image, new AppearanceModel());
    assertThat(phantom.dice(before, 2)).isGreaterThan(0.9);
    byte[] after =
        phantom
            .stroke(162, 75, 168, 75, 0)
            .stroke(150, 90, 200, 90, 0)
            .segment(image, new AppearanceModel());
    assertThat(IntStream.range(0, after.length).filter(i -> after[i] != before[i]).count())
        .isLessThan(after.length / 100);
  }
}
