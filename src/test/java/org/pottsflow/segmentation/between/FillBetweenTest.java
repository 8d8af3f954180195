package org.pottsflow.segmentation.between;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.segmentation.Settings;

class FillBetweenTest {
  private static final Grid GRID = new Grid(64, 48, 13, Spacing.PIXELS);
  private static final List<Label> LABELS = Label.numbered(3);
  private static final int GROUND = 3;
  private static final Settings SETTINGS =
      Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(GROUND));

  /** The id at a pixel of a slice. */
  private interface Scene {
    int idAt(int u, int v, int slice);
  }

  private static boolean inDisc(int u, int v, double atU, double atV, double radius) {
    return Math.hypot(u - atU, v - atV) < radius;
  }

  /**
   * It swings out between the drawn slices, where no interpolation of their shapes would put it.
   */
  private static int swinging(int u, int v, int slice) {
    return inDisc(u, v, 28 + 4 * Math.abs(Math.sin(slice * Math.PI / 6)), 24, 10) ? 1 : GROUND;
  }

  @ParameterizedTest
  @EnumSource(Plane.class)
  void aThingIsFollowedAlongItsEdgesInThePlaneThatItWasDrawnIn(Plane plane) {
    assertThat(overlap(plane, FillBetweenTest::swinging, 1)).isGreaterThan(0.95);
  }

  @Test
  void aThingThatBranchesGivesBothBranches() {
    Scene fork =
        (u, v, slice) ->
            inDisc(u, v, 32 - 1.2 * slice, 24, 8) || inDisc(u, v, 32 + 1.2 * slice, 24, 8)
                ? 1
                : GROUND;
    assertThat(overlap(Plane.XY, fork, 1)).isGreaterThan(0.93);
  }

  @Test
  void aThingThatEndsDoesSoWhereTheImageShowsIt() {
    Scene two =
        (u, v, slice) ->
            inDisc(u, v, 16, 24, 9) ? 1 : inDisc(u, v, 46, 24, 9) && slice < 9 ? 2 : GROUND;
    assertThat(overlap(Plane.XY, two, 1)).isGreaterThan(0.95);
    assertThat(overlap(Plane.XY, two, 2)).isGreaterThan(0.85);
  }

  @Test
  void anUndrawnThingOfTheSameLookStaysOut() {

    LabelMap seen =
        mapOf(
            Plane.XY,
            (u, v, slice) -> inDisc(u, v, 20, 24, 8) || inDisc(u, v, 41, 24, 8) ? 1 : GROUND);
    LabelMap drawn =
        mapOf(Plane.XY, (u, v, slice) -> slice % 6 == 0 && inDisc(u, v, 20, 24, 8) ? 1 : GROUND);
    LabelMap filled = FillBetween.ofDrawn(drawn, GROUND).fill(pictureOf(seen), drawn, SETTINGS);
    assertThat(
            IntStream.range(0, GRID.size())
                .filter(i -> i % GRID.width() > 31 && filled.idAt(i) == 1))
        .isEmpty();
    assertThat(filled.idAt(GRID.index(20, 24, 3))).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void finishedSlicesAndThoseBeyondThemNeverChange(int seed) {
    Random random = new Random(seed);
    LabelMap noise = mapOf(Plane.XY, (u, v, slice) -> 1 + random.nextInt(3));
    BitSet finished = new BitSet();
    random.ints(3, 1, GRID.depth() - 1).forEach(finished::set);
    FillBetween fill = new FillBetween(Plane.XY, finished);
    LabelMap filled = fill.fill(pictureOf(noise), noise, SETTINGS);
    IntPredicate between =
        z -> z > finished.nextSetBit(0) && z < finished.length() && !finished.get(z);
    assertThat(
            IntStream.range(0, GRID.size())
                .filter(i -> filled.idAt(i) != noise.idAt(i))
                .map(i -> i / GRID.sliceSize())
                .distinct())
        .containsExactlyElementsOf(
            IntStream.range(0, GRID.depth()).filter(between).boxed().toList());
  }

  @Test
  void twoWholeThingsSideBySideHaveNoGap() {
    LabelMap whole =
        mapOf(
            Plane.XY,
            (u, v, slice) -> inDisc(u, v, 14, 24, 8) || inDisc(u, v, 48, 24, 8) ? 1 : GROUND);
    assertThat(FillBetween.ofDrawn(whole, GROUND).hasGaps()).isFalse();
  }

  /** The IoU of one label on the slices between every sixth. */
  private static double overlap(Plane plane, Scene scene, int id) {
    LabelMap truth = mapOf(plane, scene);
    LabelMap drawn =
        mapOf(plane, (u, v, slice) -> slice % 6 == 0 ? scene.idAt(u, v, slice) : GROUND);
    FillBetween fill = FillBetween.ofDrawn(drawn, GROUND);
    assertThat(fill.plane()).isEqualTo(plane);
    LabelMap filled = fill.fill(pictureOf(truth), drawn, SETTINGS);
    int[] open = IntStream.range(0, GRID.size()).filter(i -> drawn.idAt(i) == GROUND).toArray();
    return (double)
            IntStream.of(open).filter(i -> filled.idAt(i) == id && truth.idAt(i) == id).count()
        / IntStream.of(open).filter(i -> filled.idAt(i) == id || truth.idAt(i) == id).count();
  }

  private static LabelMap mapOf(Plane plane, Scene scene) {
    int[] size = plane.voxel(GRID.width(), GRID.height(), GRID.depth());
    Grid grid = new Grid(size[0], size[1], size[2], Spacing.PIXELS);
    byte[] slots = new byte[grid.size()];
    Box.of(GRID)
        .forEachRow(
            (v, slice) -> {
              for (int u = 0; u < GRID.width(); u++) {
                slots[plane.index(grid, u, v, slice)] = (byte) scene.idAt(u, v, slice);
              }
            });
    return new LabelMap(grid, LABELS, slots);
  }

  private static Image pictureOf(LabelMap labels) {
    Random random = new Random(1);
    float[] values = new float[labels.grid().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (220 - 60 * labels.idAt(i) + 6 * random.nextGaussian());
    }
    return Image.of(labels.grid(), 8, values);
  }
}
