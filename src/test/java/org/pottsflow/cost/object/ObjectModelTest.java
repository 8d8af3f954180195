package org.pottsflow.cost.object;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;

class ObjectModelTest {
  private static final Grid GRID = new Grid(300, 160);

  private static boolean inDisc(int x, int y, int centre) {
    return Math.hypot(x - centre, y - 80) < 35;
  }

  @Test
  void anUnmarkedTwinOfTheObjectStaysBackground() {
    Phantom phantom =
        new Phantom(GRID, (x, y, z) -> inDisc(x, y, 70) ? 2 : 1)
            .stroke(55, 80, 85, 80, 0)
            .stroke(40, 15, 200, 15, 0);
    float[] values =
        phantom.channel(
            (id, x, y, random) ->
                (id == 2 || inDisc(x, y, 230) ? 180 : 80) + 8 * random.nextGaussian());
    assertThat(phantom.dice(phantom.segment(phantom.grey(values), new ObjectModel()), 2))
        .isGreaterThan(0.99);
  }

  @Test
  void aCorrectiveStrokeFixesItsNeighbourhoodAndNothingDistant() {
    // The third disc has the object's tone and touches the second, but is background.
    Phantom phantom =
        new Phantom(GRID, (x, y, z) -> inDisc(x, y, 60) || inDisc(x, y, 180) ? 2 : 1)
            .stroke(45, 80, 75, 80, 0)
            .stroke(165, 80, 185, 80, 0)
            .stroke(40, 15, 200, 15, 0);
    float[] values =
        phantom.channel(
            (id, x, y, random) ->
                (id == 2 || inDisc(x, y, 248) ? 180 : 80) + 8 * random.nextGaussian());
    Image image = phantom.grey(values);
    byte[] before = phantom.segment(image, new ObjectModel());
    assertThat(phantom.dice(before, 2)).isLessThan(0.85);

    byte[] after = phantom.stroke(240, 70, 255, 90, 0).segment(image, new ObjectModel());
    // Nothing in the image says where the second disc ends and the third begins.
    assertThat(phantom.dice(after, 2)).isGreaterThan(0.94);
    int distantChanges = 0;
    for (int i = 0; i < after.length; i++) {
      distantChanges += phantom.x(i) < 190 && before[i] != after[i] ? 1 : 0;
    }
    assertThat(distantChanges).isLessThan(10);
  }

  @Test
  void theLabelWithMostOfTheBorderDoesNotTakeTheRestOfIt() {
    Phantom phantom =
        new Phantom(GRID, (x, y, z) -> y > 145 && x > 80 ? 2 : 1)
            .stroke(90, 152, 110, 152, 0)
            .stroke(100, 60, 250, 100, 0);
    Image image = phantom.grey(phantom.levels(8, 150, 100));
    assertThat(phantom.dice(phantom.segment(image, new ObjectModel()), 2)).isGreaterThan(0.99);
  }

  @Test
  void inAConstantImageEachLabelTakesItsSide() {
    Phantom phantom =
        new Phantom(GRID, (x, y, z) -> x < 150 ? 1 : 2)
            .stroke(60, 40, 60, 120, 0)
            .stroke(239, 40, 239, 120, 0);
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(0, 7, 7)), new ObjectModel());
    assertThat(phantom.shareRight(ids)).isGreaterThan(0.95);
  }

  @Test
  void aWindingBandIsFollowedFarFromItsStroke() {
    Phantom phantom =
        new Phantom(
                GRID,
                (x, y, z) ->
                    x > 10 && x < 290 && Math.abs(y - 80 - 50 * Math.sin(x / 18.0)) < 16 ? 2 : 1)
            .stroke(22, 125, 32, 127, 0)
            .stroke(40, 6, 260, 6, 0)
            .stroke(40, 154, 260, 154, 0);
    Image image = phantom.grey(phantom.levels(8, 80, 170));
    assertThat(phantom.dice(phantom.segment(image, new ObjectModel()), 2)).isGreaterThan(0.97);
  }

  @Test
  void sixtyFourLabelsEachKeepTheirTile() {
    Phantom phantom = new Phantom(new Grid(128, 96), (x, y, z) -> 1 + x / 16 + 8 * (y / 12));
    for (int tile = 0; tile < 64; tile++) {
      int x = tile % 8 * 16;
      int y = tile / 8 * 12;
      phantom.stroke(x + 4, y + 4, x + 9, y + 5, 0);
    }
    float[] values =
        phantom.channel((id, x, y, random) -> id * 2 % 5 + 0.05 * random.nextGaussian());
    assertThat(phantom.shareRight(phantom.segment(phantom.grey(values), new ObjectModel())))
        .isGreaterThan(0.98);
  }

  @Test
  void aLabelDoesNotLeakDownAShadowOfItsOwnTone() {
    Phantom phantom =
        new Phantom(new Grid(300, 260), (x, y, z) -> Math.hypot(x - 150, y - 60) < 30 ? 2 : 1)
            .stroke(132, 60, 168, 60, 0)
            .stroke(30, 20, 60, 120, 0)
            .stroke(240, 20, 270, 120, 0);
    float[] values =
        phantom.channel(
            (id, x, y, random) ->
                (id == 2 ? 60 : y > 60 ? 130 - 65 * Math.exp(-Math.pow((x - 150) / 30.0, 2)) : 130)
                    + 20 * Math.sin(x / 3.0) * Math.sin(y / 2.0)
                    + 10 * random.nextGaussian());
    byte[] ids = phantom.segment(phantom.grey(values), new ObjectModel());
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.8);
    assertThat(ids[phantom.grid.index(150, 150, 0)]).isEqualTo((byte) 1);
  }

  @Test
  void aDotChangesNoCostFarFromItWhereBoundariesAreFaint() {
    Phantom phantom =
        new Phantom(GRID, (x, y, z) -> inDisc(x, y, 70) ? 2 : 1)
            .stroke(50, 80, 90, 80, 0)
            .stroke(40, 15, 200, 15, 0);
    Image image =
        phantom.grey(
            phantom.channel(
                (id, x, y, random) -> 10 * id + 40 * Math.sin(x / 5.0) * Math.sin(y / 7.0)));
    float[] before =
        Phantom.planes(
            Phantom.build(image, new ObjectModel(), phantom.seeds(), CostSettings.DEFAULT))[1];
    phantom.stroke(250, 120, 252, 120, 0);
    float[] after =
        Phantom.planes(
            Phantom.build(image, new ObjectModel(), phantom.seeds(), CostSettings.DEFAULT))[1];
    assertThat(after[GRID.index(251, 122, 0)])
        .isGreaterThan(before[GRID.index(251, 122, 0)] + 0.5f);
    assertThat(after[GRID.index(200, 120, 0)])
        .isCloseTo(before[GRID.index(200, 120, 0)], within(1e-3f));
  }
}
