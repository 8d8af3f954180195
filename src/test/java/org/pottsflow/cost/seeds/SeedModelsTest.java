package org.pottsflow.cost.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Phantom;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;
import org.pottsflow.segmentation.CostSources;

/** What holds for both ways to read seeds. */
class SeedModelsTest {
  private final Phantom small = Phantom.shapes(96);
  private final Image noisy = small.grey(small.levels(12, 50, 120, 200));

  static List<SeedModel> models() {
    return CostSources.MODELS;
  }

  @ParameterizedTest
  @MethodSource("models")
  void anyRangeOfValuesWorks(SeedModel model) {
    for (double[] range :
        new double[][] {{0, 255}, {30_000, 40}, {-900, 2000}, {0, 1e-9}, {0, 1e30}}) {
      float[] values = small.levels(0.04, 0.2, 0.5, 0.8);
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) (range[0] + range[1] * values[i]);
      }
      assertThat(small.shareRight(small.segment(small.grey(values), model)))
          .as("from %s over %s", range[0], range[1])
          .isGreaterThan(0.995);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void coloursOfEqualBrightnessAreToldApart(SeedModel model) {
    Image image =
        Image.rgb(
            small.grid,
            8,
            small.levels(6, 120, 160, 120),
            small.levels(6, 120, 98, 109),
            small.levels(6, 120, 120, 160));
    assertThat(small.shareRight(small.segment(image, model))).isGreaterThan(0.995);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theLastOfSevenChannelsCounts(SeedModel model) {
    float[][] channels = new float[7][];
    Arrays.setAll(channels, c -> small.levels(100, 500, 500, 500));
    channels[3] = small.levels(1, 10, 20, 10);
    channels[6] = small.levels(1, 10, 10, 20);
    assertThat(small.shareRight(small.segment(small.grey(channels), model))).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @MethodSource("models")
  void noiseNearlyAsStrongAsTheContrastIsSmoothedAway(SeedModel model) {
    Phantom phantom = Phantom.shapes(180);
    Image image = phantom.grey(phantom.levels(40, 100, 150, 50));
    assertThat(phantom.shareRight(phantom.segment(image, model))).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @MethodSource("models")
  void missingAndWildValuesBreakNothing(SeedModel model) {
    float[] values = noisy.channel(0).clone();
    for (int i = 0; i < values.length; i++) {
      boolean inHole = small.x(i) > 24 && small.x(i) < 32 && small.y(i) > 20 && small.y(i) < 30;
      values[i] = inHole || i % 37 == 0 ? Float.NaN : values[i];
    }
    values[100] = Float.POSITIVE_INFINITY;
    values[200] = -1e30f;
    assertThat(small.shareRight(small.segment(small.grey(values), model))).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @MethodSource("models")
  void boundariesInALargeImageAreRightToThePixel(SeedModel model) {
    Phantom phantom = Phantom.shapes(1500);
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(8, 50, 120, 200)), model);
    // The boundaries are 2,500 pixels long, and a block of the object model is 6 wide.
    assertThat((1 - phantom.shareRight(ids)) * ids.length).isLessThan(600);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aThinLineThatIsPaintedAlongKeepsItsWidth(SeedModel model) {
    Phantom phantom =
        new Phantom(new Grid(1200, 500), (x, y, z) -> Math.abs(y - 100 - x / 4) <= 1 ? 2 : 1)
            .stroke(0, 100.5, 1199, 400.2, 0)
            .stroke(600, 60, 1000, 100, 0)
            .stroke(100, 400, 500, 440, 0);
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(8, 80, 160)), model);
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @MethodSource("models")
  void strokesOnThreeSlicesLabelANoisyVolumeWithUnequalSpacing(SeedModel model) {
    Grid grid = new Grid(110, 84, 26, new Spacing(0.5, 0.5, 1.5, "µm"));
    Phantom phantom =
        new Phantom(
            grid,
            (x, y, z) ->
                Math.hypot(Math.hypot((x - 50) / 34.0, (y - 44) / 25.0), (z - 13) / 9.0) < 1
                    ? 2
                    : 1);
    for (int z : new int[] {8, 13, 18}) {
      phantom.stroke(38, 44, 62, 44, z).stroke(10, 8, 90, 8, z).stroke(100, 20, 100, 70, z);
    }
    byte[] ids = phantom.segment(phantom.grey(phantom.levels(40, 100, 180)), model);
    assertThat(phantom.dice(ids, 2)).isGreaterThan(0.97);
  }

  @ParameterizedTest
  @MethodSource("models")
  void costsDependOnNeitherThreadsNorEarlierStrokes(SeedModel model) {
    float[][] fresh =
        Phantom.planes(Phantom.build(noisy, model, small.seeds(), CostSettings.DEFAULT));
    try (Workers workers = new Workers(3)) {
      CostBuilder builder = new CostBuilder(noisy);
      model.prepare(builder.cache(CostSettings.DEFAULT), workers);
      LabelMap earlier = Phantom.shapes(96).stroke(0, 0, 90, 60, 0).seeds();
      builder.build(model, earlier, CostSettings.DEFAULT.withMu(3), workers);
      Costs costs = builder.build(model, small.seeds(), CostSettings.DEFAULT, workers);
      assertThat(Phantom.planes(costs)).isDeepEqualTo(fresh);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aCancelledBuildLeavesTheBuilderUsable(SeedModel model) {
    float[][] fresh =
        Phantom.planes(Phantom.build(noisy, model, small.seeds(), CostSettings.DEFAULT));
    for (int checks : new int[] {0, 70, 140}) {
      CostBuilder builder = new CostBuilder(noisy);
      AtomicInteger left = new AtomicInteger(checks);
      try (Workers cancelled = new Workers(1, () -> left.getAndDecrement() <= 0);
          Workers workers = new Workers(1)) {
        assertThatThrownBy(
                () -> builder.build(model, small.seeds(), CostSettings.DEFAULT, cancelled))
            .isInstanceOf(CancellationException.class);
        Costs costs = builder.build(model, small.seeds(), CostSettings.DEFAULT, workers);
        assertThat(Phantom.planes(costs)).isDeepEqualTo(fresh);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aPreviewDoesWithoutTheNetworkUntilThatHasRunAndTheCostsDoNotDependOnWhenItDoes(
      SeedModel model) {
    Phantom phantom = Phantom.shapes(90);
    Image image =
        phantom.grey(phantom.channel((id, x, y, random) -> id * id * random.nextGaussian()));
    LabelMap seeds = phantom.seeds();
    CostSettings settings = CostSettings.DEFAULT;
    float[][] expected = Phantom.planes(Phantom.build(image, model, seeds, settings));
    try (Workers workers = new Workers(2)) {
      CostBuilder builder = new CostBuilder(image);
      float[][] first = Phantom.planes(builder.preview(model, seeds, settings, workers));
      model.complete(builder.cache(settings), workers);
      float[][] second = Phantom.planes(builder.preview(model, seeds, settings, workers));
      assertThat(first[0]).isNotEqualTo(expected[0]);
      assertThat(second[0]).isEqualTo(expected[0]);
      assertThat(Phantom.planes(builder.build(model, seeds, settings, workers)))
          .isDeepEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void thePreviewIsSmallAndShowsTheSameLabels(SeedModel model) {
    Phantom phantom = Phantom.shapes(450);
    Image image = phantom.grey(phantom.levels(10, 50, 120, 200));
    try (Workers workers = new Workers(1)) {
      Costs costs =
          new CostBuilder(image).preview(model, phantom.seeds(), CostSettings.DEFAULT, workers);
      Grid grid = costs.problem().grid();
      assertThat(grid.size()).isBetween(35_000, 40_000);
      Phantom coarse = Phantom.shapes(grid.width());
      byte[] ids = Arrays.copyOf(Phantom.solve(costs), coarse.grid.size());
      assertThat(coarse.shareRight(ids)).isGreaterThan(0.98);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void oddShapesAndEmptyImagesGiveValidProblems(SeedModel model) {
    Random random = new Random(3);
    int[][] sizes = {
      {2, 1, 1},
      {1, 2, 1},
      {1, 1, 2},
      {1, 57, 1},
      {57, 1, 1},
      {1, 1, 40},
      {3, 2, 2},
      {21, 13, 1},
      {50_000, 1, 1}
    };
    for (int[] size : sizes) {
      Spacing spacing =
          new Spacing(1, 1 + random.nextInt(2), Math.pow(10, random.nextInt(5) - 2), "m");
      Grid grid = new Grid(size[0], size[1], size[2], spacing);
      Phantom phantom =
          new Phantom(grid, (x, y, z) -> 2 * grid.index(x, y, z) < grid.size() ? 1 : 2);
      int[] last = {size[0] - 1, size[1] - 1, size[2] - 1};
      phantom.stroke(0, 0, 0, 0, 0).stroke(last[0], last[1], last[0], last[1], last[2]);
      for (double[] levels : new double[][] {{5, 5}, {0, 9}, {Double.NaN, Double.NaN}}) {
        Image image = phantom.grey(phantom.levels(0, levels));
        float[][] planes =
            Phantom.planes(Phantom.build(image, model, phantom.seeds(), CostSettings.DEFAULT));
        assertThat(planes[1][0]).isEqualTo(Float.POSITIVE_INFINITY);
        assertThat(planes[0][grid.size() - 1]).isEqualTo(Float.POSITIVE_INFINITY);
        planes[1][0] = 0;
        planes[0][grid.size() - 1] = 0;
        for (float[] plane : planes) {
          assertThat(Fields.sum(plane)).as("%s with %s", grid, Arrays.toString(levels)).isFinite();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void oneSeededLabelIsRefused(SeedModel model) {
    Grid pixel = new Grid(1, 1);
    LabelMap seeds = new LabelMap(pixel, Label.numbered(2), new byte[] {1});
    Image image = Image.of(pixel, 8, new float[1]);
    assertThatThrownBy(() -> Phantom.build(image, model, seeds, CostSettings.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("two labels");
  }

  @ParameterizedTest
  @MethodSource("models")
  void aLabelWithoutSeedsTakesNoPart(SeedModel model) {
    List<Label> labels = List.of(Label.of(9), Label.of(4), Label.of(70), Label.of(5));
    byte[] slots = small.seeds().slots();
    for (int i = 0; i < slots.length; i++) {
      slots[i] = slots[i] == 2 ? 4 : slots[i];
    }
    Costs costs =
        Phantom.build(noisy, model, new LabelMap(small.grid, labels, slots), CostSettings.DEFAULT);
    assertThat(costs.labels()).extracting(Label::id).containsExactly(9, 70, 5);
    assertThat(Phantom.solve(costs)[small.grid.index(28, 20, 0)]).isEqualTo((byte) 5);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aBiasGrowsItsLabel(SeedModel model) {
    CostSettings biased = CostSettings.DEFAULT.withBias(Map.of(2, 20.0));
    byte[] ids = Phantom.solve(Phantom.build(noisy, model, small.seeds(), biased));
    assertThat(ids[small.grid.index(55, 30, 0)]).isEqualTo((byte) 2);
    assertThat(ids[small.grid.index(75, 51, 0)]).as("a seed").isEqualTo((byte) 3);
  }

  @ParameterizedTest
  @MethodSource("models")
  void edgeSensitivityLowersMuOnEdges(SeedModel model) {
    Phantom halves =
        new Phantom(new Grid(120, 80), (x, y, z) -> x <= 60 ? 1 : 2)
            .stroke(20, 10, 20, 70, 0)
            .stroke(100, 10, 100, 70, 0);
    int edge = halves.grid.index(60, 50, 0);
    int flat = halves.grid.index(40, 50, 0);
    Image clean = halves.grey(halves.levels(0, 50, 200));
    float[] keen =
        Phantom.planes(Phantom.build(clean, model, halves.seeds(), CostSettings.DEFAULT))[2];
    CostSettings off = CostSettings.DEFAULT.withEdgeSensitivity(0);
    float[] blind = Phantom.planes(Phantom.build(clean, model, halves.seeds(), off))[2];
    assertThat(keen[edge]).isLessThan(keen[flat] / 10);
    assertThat(blind).containsOnly(keen[flat]);
  }

  @ParameterizedTest
  @MethodSource("models")
  void farOffValuesAwayFromTheStrokesChangeNothing(SeedModel model) {
    Phantom phantom =
        new Phantom(new Grid(200, 140), (x, y, z) -> Math.hypot(x - 70, y - 60) < 28 ? 2 : 1)
            .stroke(55, 60, 85, 60, 0)
            .stroke(20, 15, 130, 15, 0);
    for (double far : new double[] {-3000, 60_000, -Float.MAX_VALUE}) {
      float[] values =
          phantom.channel(
              (id, x, y, random) -> x >= 160 ? far : 40 * id + 8 * random.nextGaussian());
      byte[] ids = phantom.segment(phantom.grey(values), model);
      IntStream.range(0, ids.length).filter(i -> phantom.x(i) >= 150).forEach(i -> ids[i] = 1);
      assertThat(phantom.dice(ids, 2)).as("beside %s", far).isGreaterThan(0.98);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aChannelThatIsNotChosenChangesNoCost(SeedModel model) {
    Image both = small.grey(small.levels(50, 9, 3, 1), noisy.channel(0));
    CostSettings second = CostSettings.DEFAULT.withChannels(List.of(1));
    assertThat(Phantom.planes(Phantom.build(both, model, small.seeds(), second)))
        .isDeepEqualTo(
            Phantom.planes(Phantom.build(noisy, model, small.seeds(), CostSettings.DEFAULT)));
  }
}
