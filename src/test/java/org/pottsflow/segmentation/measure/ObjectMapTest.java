package org.pottsflow.segmentation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

class ObjectMapTest {
  private static final ObjectSettings SPLIT = new ObjectSettings(false, true, 0);

  /** Label 2 is the background. */
  private static ObjectMap refine(Phantom phantom, Image image, ObjectSettings settings) {
    return ObjectMap.of(new LabelMap(phantom.grid, Label.numbered(3), phantom.truth), 2)
        .refined(settings, image);
  }

  private static ObjectMap refine(Phantom phantom, ObjectSettings settings) {
    return refine(phantom, phantom.grey(phantom.levels(3, 100, 20, 60)), settings);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 20, 70})
  void touchingDiscsOfAnySizePartAtTheirNeckAndAnEllipseStaysWhole(int r) {
    Grid grid = new Grid(6 * r, 7 * r);
    Phantom phantom =
        new Phantom(
            grid,
            (x, y, z) ->
                Math.hypot(Math.abs(x - 3 * r) - 0.85 * r, y - 2 * r) < r
                        || Math.hypot((x - 3 * r) / 2.0, y - 5 * r) < r
                    ? 1
                    : 2);
    int[] numbers = refine(phantom, SPLIT).numbers();
    assertThat(numbers).containsOnly(0, 1, 2, 3);
    assertThat(numbers[grid.index(3 * r - 2, 2 * r, 0)]).isEqualTo(1);
    assertThat(numbers[grid.index(3 * r + 2, 2 * r, 0)]).isEqualTo(2);
  }

  @Test
  void ballsThatTouchAcrossThickSlicesPart() {
    Grid grid = new Grid(40, 36, 24, new Spacing(1, 1, 2.5, "µm"));
    Phantom phantom =
        new Phantom(
            grid,
            (x, y, z) ->
                Math.hypot(Math.hypot(x - 20, y - 18), Math.abs(2.5 * (z - 12)) - 11) < 13 ? 1 : 2);
    int[] numbers = refine(phantom, SPLIT).numbers();
    assertThat(numbers).containsOnly(0, 1, 2);
    assertThat(numbers[grid.index(20, 18, 14)]).isEqualTo(2);
  }

  @Test
  void anEdgeInTheImagePartsWhatTheShapeAloneDoesNot() {
    Phantom phantom =
        new Phantom(
            new Grid(120, 60),
            (x, y, z) -> Math.hypot(Math.max(0, Math.abs(x - 60) - 22), y - 30) < 20 ? 1 : 2);
    assertThat(refine(phantom, SPLIT).numbers()).containsOnly(0, 1);
    Image twoTones =
        phantom.grey(phantom.channel((id, x, y, random) -> id == 2 ? 0 : x < 60 ? 60 : 160));
    assertThat(refine(phantom, twoTones, SPLIT).numbers()).containsOnly(0, 1, 2);
  }

  @Test
  void enclosedBackgroundIsFilledAndSmallObjectsAreDropped() {
    String[] rows = {"1111122221", "1213121112", "1111121212", "2222221222"};
    Phantom phantom = new Phantom(new Grid(10, 4), (x, y, z) -> rows[y].charAt(x) - '0');
    byte[] slots = refine(phantom, new ObjectSettings(true, false, 0)).labels().slots();
    assertThat(text(slots)).isEqualTo("1111122221" + "1113121112" + "1111121212" + "2222221222");
    assertThat(text(refine(phantom, new ObjectSettings(false, false, 6)).labels().slots()))
        .isEqualTo("1111122222" + "1211121112" + "1111121212" + "2222221222");
  }

  private static String text(byte[] slots) {
    return IntStream.range(0, slots.length)
        .mapToObj(i -> Byte.toString(slots[i]))
        .collect(Collectors.joining());
  }

  @Test
  void anEllipsoidsAxesAreItsOwnWhereverItPoints() {
    Grid grid = new Grid(70, 64, 20, new Spacing(1, 1, 2, "mm"));
    Phantom phantom =
        new Phantom(
            grid,
            (x, y, z) ->
                Math.hypot(Math.hypot((x + y - 67) / 42.43, (x - y - 3) / 11.31), (z - 10) / 7.0)
                        < 1
                    ? 1
                    : 2);
    Measurement.Form form =
        new Measurements(
                phantom.grey(phantom.levels(0, 1, 2)), refine(phantom, ObjectSettings.DEFAULT))
            .ofObjects()
            .findFirst()
            .orElseThrow()
            .form();
    assertThat(form.majorAxis()).isCloseTo(60, within(0.7));
    assertThat(form.minorAxis()).isCloseTo(16, within(0.4));
    assertThat(form.touchesBorder()).isFalse();
  }
}
