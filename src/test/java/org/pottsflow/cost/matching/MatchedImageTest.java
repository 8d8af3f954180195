package org.pottsflow.cost.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.Phantom;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

class MatchedImageTest {
  private static final Phantom CELLS = cells(1);

  private static Phantom cells(double zoom) {
    return new Phantom(
            new Grid((int) (180 * zoom), (int) (120 * zoom)),
            (x, y, z) -> Math.hypot(x / zoom % 60 - 30, y / zoom % 60 - 30) < 14 ? 2 : 1)
        .stroke(22 * zoom, 30 * zoom, 38 * zoom, 30 * zoom, 0)
        .stroke(10 * zoom, 60 * zoom, 170 * zoom, 60 * zoom, 0);
  }

  private static Costs apply(Image example, Image image, CostSettings settings) {
    return Phantom.build(
        image,
        new ExampleSource(example, CELLS.seeds()),
        LabelMap.empty(image.grid(), Label.numbered(2)),
        settings);
  }

  private static Costs apply(double ground, double things, Normalization mode) {
    return apply(
        CELLS.grey(CELLS.levels(2, 50, 250)),
        CELLS.grey(CELLS.levels(2, ground, things)),
        CostSettings.DEFAULT.withNormalization(mode));
  }

  @ParameterizedTest
  @CsvSource({"50, 62", "58, 70", "30, 42", "80, 92"})
  void aNegativeControlStaysNegativeOnAnyGround(double ground, double things) {
    Costs costs = apply(ground, things, Normalization.FADING);
    assertThat(Phantom.solve(costs)).containsOnly(1);
    assertThat(costs.warnings())
        .singleElement()
        .extracting(Notice::remedy)
        .isEqualTo(Remedy.NORMALIZE);
  }

  @ParameterizedTest
  @CsvSource({
    "GROUND, 250, 450",
    "EXPOSURE, 15, 75",
    "EXPOSURE, 200, 1000",
    "RANGE, 400, 460",
    "NONE, 52, 240"
  })
  void eachModeUndoesItsOwnDifference(Normalization mode, double ground, double things) {
    Costs costs = apply(ground, things, mode);
    assertThat(CELLS.dice(Phantom.solve(costs), 2)).isGreaterThan(0.97);
    assertThat(costs.warnings()).isEmpty();
  }

  @Test
  void subtractingTheGroundLeavesADimControlDim() {
    assertThat(Phantom.solve(apply(400, 420, Normalization.GROUND))).containsOnly(1);
  }

  private static Image named(List<String> names, float[]... channels) {
    return CELLS
        .grey(channels)
        .withMetadata(
            ImageMetadata.NONE.withAcquisition(new Acquisition(names, Timing.FRAMES, false)));
  }

  @Test
  void channelsAreFoundByNameInAnyOrderAndNumber() {
    float[] stain = CELLS.levels(2, 50, 250);
    float[] other = CELLS.levels(2, 250, 50);
    Image example = named(List.of("DAPI", "GFP"), stain, other);
    for (CostSettings settings :
        List.of(CostSettings.DEFAULT, CostSettings.DEFAULT.withChannels(List.of(0)))) {
      for (Image image :
          List.of(
              named(List.of("gfp", "DAPI"), other, stain),
              named(List.of("Cy5", "GFP", "DAPI"), other, other, stain))) {
        Costs costs = apply(example, image, settings);
        assertThat(CELLS.dice(Phantom.solve(costs), 2)).isGreaterThan(0.97);
        assertThat(costs.warnings()).singleElement().asString().contains("matched by name");
      }
    }
  }

  @Test
  void otherNamesAreTakenInOrderAndNamed() {
    float[] stain = CELLS.levels(2, 50, 250);
    assertThat(
            apply(
                    named(List.of("DAPI", "GFP"), stain, stain),
                    named(List.of("Hoechst", "GFP"), stain, stain),
                    CostSettings.DEFAULT)
                .warnings())
        .singleElement()
        .asString()
        .contains("Hoechst", "DAPI", "in their order");
  }

  /** Things differ from the ground only in the period of their stripes. */
  private static Image striped(Phantom phantom, double zoom, Spacing spacing) {
    return phantom
        .grey(
            phantom.channel(
                (id, x, y, random) ->
                    100
                        + 50 * Math.sin((x + 0.5) / zoom * (id == 2 ? 0.9 : 0.35))
                        + random.nextGaussian()))
        .withSpacing(spacing);
  }

  @ParameterizedTest
  @CsvSource({"2.5, 200, nm", "0.75, 0.000666667, mm"})
  void anotherPixelSizeIsScaledAcrossUnits(double zoom, double size, String unit) {
    Phantom other = cells(zoom);
    Costs costs =
        apply(
            striped(CELLS, 1, new Spacing(0.5, 0.5, 1, "µm")),
            striped(other, zoom, new Spacing(size, size, 1, unit)),
            CostSettings.DEFAULT);
    assertThat(other.dice(Phantom.solve(costs), 2)).isGreaterThan(0.8);
    assertThat(costs.warnings()).isEmpty();
  }

  @Test
  void aPixelSizeThatCannotBeComparedIsNamed() {
    for (Spacing spacing : List.of(Spacing.PIXELS, new Spacing(0.5, 0.5, 1, "mm"))) {
      assertThat(
              apply(
                      striped(CELLS, 1, new Spacing(0.5, 0.5, 1, "µm")),
                      striped(CELLS, 1, spacing),
                      CostSettings.DEFAULT)
                  .warnings())
          .singleElement()
          .asString()
          .contains("pixel size");
    }
  }

  private static double gainAfter(int from, int to, IntToDoubleFunction contrast) {
    return new Fading(
            time ->
                new Brightness(
                    100,
                    100,
                    100 + contrast.applyAsDouble(time),
                    contrast.applyAsDouble(time) > 20))
        .follow(new ValueScale(100, 1), from, to)
        .gain();
  }

  @Test
  void onlySlowFadingIsFollowedAndNotIntoTheNoise() {
    assertThat(gainAfter(0, 100, time -> 1000 * Math.pow(0.98, time)))
        .isCloseTo(Math.pow(0.98, -100), within(1e-3));
    assertThat(gainAfter(100, 0, time -> 1000 * Math.pow(0.98, time)))
        .isCloseTo(Math.pow(0.98, 100), within(1e-3));
    assertThat(gainAfter(0, 100, time -> 100 * Math.pow(1.02, time))).isEqualTo(1);
    assertThat(gainAfter(0, 100, time -> time < 37 ? 1000 : 100)).isEqualTo(1);
    assertThat(gainAfter(0, 100, time -> 1000 * Math.pow(0.9, time))).isBetween(40.0, 50.0);
  }
}
