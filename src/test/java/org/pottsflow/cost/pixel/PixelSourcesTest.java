package org.pottsflow.cost.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** Costs from colours, clusters and stacks. */
class PixelSourcesTest {
  private static final float INFINITY = Float.POSITIVE_INFINITY;
  private static final Grid ROW = new Grid(4, 1);
  private static final Image BLANK = Image.of(ROW, 8, new float[4]);
  private static final CostSource BLACK_AND_WHITE = new ColorSource(Map.of(1, 0, 2, 0xFFFFFF));

  private static Costs unseeded(Image image, CostSource source, int labels) {
    LabelMap none = LabelMap.empty(image.grid(), Label.numbered(labels));
    return Phantom.build(image, source, none, CostSettings.DEFAULT);
  }

  private static CostSource stack(boolean probabilities, float[]... planes) {
    return new StackSource(Image.of(ROW, 32, planes), probabilities);
  }

  @Test
  void aColourCostsItsL1DistanceWithUniformMu() {
    Random random = new Random(1);
    Grid grid = new Grid(37, 5);
    float[][] rgb = new float[3][grid.size()];
    for (float[] channel : rgb) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] = 20 + random.nextInt(200);
      }
    }
    CostSource colors = new ColorSource(Map.of(1, 0, 3, 0x1080F0));
    Costs costs = unseeded(Image.rgb(grid, 8, rgb[0], rgb[1], rgb[2]), colors, 3);
    float[][] planes = Phantom.planes(costs);
    assertThat(costs.labels()).extracting(Label::id).containsExactly(1, 3);
    for (int i = 0; i < grid.size(); i++) {
      float distance =
          Math.abs(rgb[0][i] - 16) + Math.abs(rgb[1][i] - 128) + Math.abs(rgb[2][i] - 240);
      assertThat(planes[1][i]).as("pixel %d", i).isCloseTo(distance / 255, within(1e-6f));
    }
    assertThat(planes[2]).containsOnly(0.5f);
  }

  @Test
  void greyCountsAsThreeChannelsAndWideDataSpansItsRange() {
    Image bytes = Image.of(ROW, 8, new float[] {51, 102, 102, 204});
    assertThat(Phantom.planes(unseeded(bytes, BLACK_AND_WHITE, 2))[0])
        .containsExactly(new float[] {0.6f, 1.2f, 1.2f, 2.4f}, within(1e-6f));
    Image wide = Image.of(ROW, 32, new float[] {-100, 0, Float.NaN, 300});
    assertThat(Phantom.planes(unseeded(wide, BLACK_AND_WHITE, 2))[1])
        .containsExactly(new float[] {3, 2.25f, 0, 0}, within(1e-6f));
  }

  @Test
  void thePickerGivesThePixelsColour() {
    Image image =
        Image.rgb(
            new Grid(1, 1), 16, new float[] {65_535}, new float[] {0x8080}, new float[] {0x0101});
    assertThat(ColorScale.of(image).rgbAt(0)).isEqualTo(0xFF8001);
  }

  @Test
  void aSeedForbidsOtherLabelsAndABiasIsSubtracted() {
    LabelMap seeds = new LabelMap(ROW, Label.numbered(2), new byte[] {0, 2, 1, 0});
    CostSettings settings = CostSettings.DEFAULT.withBias(Map.of(2, 0.5));
    float[][] planes = Phantom.planes(Phantom.build(BLANK, BLACK_AND_WHITE, seeds, settings));
    assertThat(planes[0]).containsExactly(0, INFINITY, 0, 0);
    assertThat(planes[1]).containsExactly(2.5f, 2.5f, INFINITY, 2.5f);
  }

  @Test
  void oneColourIsRefused() {
    assertThatThrownBy(() -> unseeded(BLANK, new ColorSource(Map.of(1, 0)), 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("two labels");
  }

  @Test
  void clustersRunFromDarkToBrightDespiteHotAndMissingPixels() {
    Phantom phantom = Phantom.shapes(96);
    float[] values = phantom.levels(30, 1000, 1200, 1400);
    values[5] = 65_535;
    values[900] = Float.NaN;
    byte[] ids = Phantom.solve(unseeded(phantom.grey(values), new ClusterSource(), 3));
    assertThat(phantom.shareRight(ids)).isGreaterThan(0.995);
  }

  @Test
  void aConstantImageIsOneCluster() {
    assertThat(Phantom.solve(unseeded(BLANK, new ClusterSource(), 3))).containsOnly(1);
  }

  @Test
  void aStackOfCostsIsTakenAsItIsWhereThatIsPossible() {
    CostSource source =
        stack(
            false,
            new float[] {-2, Float.NaN, INFINITY, -INFINITY},
            new float[] {5, 1, INFINITY, 1});
    float[][] planes = Phantom.planes(unseeded(BLANK, source, 2));
    assertThat(planes[0]).containsExactly(-2, 0, 0, 0);
    assertThat(planes[1]).containsExactly(5, 0, 0, INFINITY);
  }

  @Test
  void aSeedOverridesAStackThatForbidsItsLabel() {
    CostSource source = stack(false, new float[] {INFINITY, 0, 0, 0}, new float[4]);
    LabelMap seeds = new LabelMap(ROW, Label.numbered(2), new byte[] {1, 0, 0, 0});
    assertThat(Phantom.solve(Phantom.build(BLANK, source, seeds, CostSettings.DEFAULT))[0])
        .isEqualTo((byte) 1);
  }

  @Test
  void probabilitiesOnAnyScaleCostTheirNegativeLogarithm() {
    CostSource source = stack(true, new float[] {0.25f, 51, 0, 0}, new float[] {0.75f, 204, 1, 0});
    assertThat(Phantom.planes(unseeded(BLANK, source, 2))[0])
        .containsExactly(new float[] {1.3863f, 1.6094f, 6.9078f, 0}, within(1e-3f));
  }

  @Test
  void aStackThatDoesNotFitIsRefused() {
    float[] plane = {0, 1, -1, 0};
    assertThatThrownBy(() -> unseeded(BLANK, stack(false, plane, plane), 3))
        .hasMessageContaining("each of the 3 labels, but has 2");
    Image column = Image.of(new Grid(1, 4), 8, plane);
    assertThatThrownBy(() -> unseeded(column, stack(false, plane, plane), 2))
        .hasMessageContaining("4 x 1 pixels, but the image is 1 x 4");
    assertThatThrownBy(() -> unseeded(BLANK, stack(true, plane, plane), 2))
        .hasMessageContaining("cannot hold probabilities");
  }

  @Test
  void aPreviewKeepsThinSeedsAndScalesMuWithItsBlocks() {
    Grid grid = new Grid(1000, 640);
    byte[] slots = new byte[grid.size()];
    slots[0] = 2;
    LabelMap seeds = new LabelMap(grid, Label.numbered(2), slots);
    try (Workers workers = new Workers(1)) {
      CostBuilder builder = new CostBuilder(Image.of(grid, 8, new float[grid.size()]));
      float[][] planes =
          Phantom.planes(builder.preview(BLACK_AND_WHITE, seeds, CostSettings.DEFAULT, workers));
      assertThat(planes[0]).hasSizeLessThanOrEqualTo(40_000).startsWith(INFINITY, 0);
      assertThat(planes[2][0]).isCloseTo(0.5f / 4, within(0.003f));
    }
  }
}
