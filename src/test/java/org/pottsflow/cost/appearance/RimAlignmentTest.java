package org.pottsflow.cost.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.pottsflow.image.Grid;

class RimAlignmentTest {
  private static final Grid GRID = new Grid(90, 70);

  @Test
  void aSwollenThingIsShrunkAndAShrunkenOneIsGrown() {
    assertThat(factor(24, 20)).isLessThan(0.8f);
    assertThat(factor(16, 20)).isGreaterThan(1.1f);
  }

  @Test
  void anOutlineOnItsRimStays() {
    assertThat(factor(20, 20)).isCloseTo(1, within(0.03f));
  }

  @Test
  void withoutRimsNothingMoves() {
    assertThat(factor(20, 500)).isCloseTo(1, within(0.1f));
  }

  /** For a disc that is found with one radius, and has its rim at another. */
  private static float factor(double found, double rim) {
    float[][] probabilities = new float[2][GRID.size()];
    float[] rims = new float[GRID.size()];
    for (int i = 0; i < rims.length; i++) {
      double radius = Math.hypot(i % GRID.width() - 45, i / GRID.width() - 35);
      probabilities[0][i] = (float) (1 / (1 + Math.exp((radius - found) / 4)));
      probabilities[1][i] = 1 - probabilities[0][i];
      rims[i] = (float) (0.05 + 0.8 * Math.exp(-Math.pow(radius - rim, 2)));
    }
    return RimAlignment.factors(probabilities, rims, GRID, 1)[0];
  }
}
