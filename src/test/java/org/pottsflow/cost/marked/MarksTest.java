package org.pottsflow.cost.marked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

class MarksTest {
  private static final Grid GRID = new Grid(150, 90);
  private static final List<Label> LABELS = Label.numbered(3);
  private static final Settings SETTINGS =
      Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(2));
  private static final Mask.VoxelTest LEFT = (x, y, z) -> Math.hypot(x - 40, y - 45) < 20;
  private static final Mask.VoxelTest RIGHT = (x, y, z) -> Math.hypot(x - 110, y - 40) < 16;
  private static final Image TWINS =
      noisy(GRID, (x, y, z) -> LEFT.test(x, y, z) || RIGHT.test(x, y, z));
  private static final Enclosure AROUND_LEFT = box(1, 14, 19, 66, 71);

  @Test
  void aBoxAloneFindsItsThingAndNotItsTwin() {
    LabelMap result = solve(job(TWINS, AROUND_LEFT));
    assertThat(overlap(result, 1, LEFT)).isGreaterThan(0.95);
    assertThat(result.labels()).extracting(Label::id).containsExactly(1, 2);
  }

  @Test
  void aPlainThingIsFoundInABoxOfSeveralTimesItsSize() {
    assertThat(overlap(solve(job(TWINS, box(1, 70, 3, 147, 86))), 1, RIGHT)).isGreaterThan(0.95);
  }

  @Test
  void eachBoxGivesWhatItGivesAlone() {
    Enclosure right = box(3, 88, 18, 132, 62);
    LabelMap both = solve(job(TWINS, AROUND_LEFT, right));
    LabelMap alone = solve(job(TWINS, AROUND_LEFT));
    assertThat(overlap(both, 1, (x, y, z) -> alone.idAt(GRID.index(x, y, z)) == 1))
        .isGreaterThan(0.995);
    assertThat(overlap(both, 3, RIGHT)).isGreaterThan(0.95);
  }

  @Test
  void aLassoLeavesOutWhatItsBoundsWouldTakeIn() {
    Contour triangle = new Contour(Plane.XY, 0, List.of(10.0, 15.0, 135.0, 88.0, 10.0, 88.0));
    LabelMap result = solve(job(TWINS, new Enclosure(1, triangle)).withSource(new ClusterSource()));
    Box.of(GRID)
        .forEachRow(
            (y, z) ->
                IntStream.range(0, GRID.width())
                    .filter(x -> x < 10 || y >= 88 || (y + 0.5 - 15) * 125 < (x + 0.5 - 10) * 73)
                    .forEach(
                        x ->
                            assertThat(result.idAt(GRID.index(x, y, z)))
                                .as("%d, %d", x, y)
                                .isEqualTo(2)));
    assertThat(result.idAt(GRID.index(30, 55, 0))).isEqualTo(3);
  }

  @Test
  void aSmallThingInALargeImageIsSolvedInItsBoxAtFullResolution() {
    Grid large = new Grid(2000, 1500);
    Mask.VoxelTest cross =
        (x, y, z) ->
            Math.min(Math.abs(x - 700), Math.abs(y - 900)) < 3
                && Math.max(Math.abs(x - 700), Math.abs(y - 900)) < 14;
    Job job = job(noisy(large, cross), box(1, 682, 882, 719, 919));
    try (Run run = new Segmenter(job.image()).start(job, () -> false)) {
      LabelMap result = run.finish().labels();
      assertThat(overlap(result, 1, cross)).isGreaterThan(0.9);
      float[] soft = run.softLabels().channel(0);
      assertThat(
              IntStream.range(0, soft.length).filter(i -> (soft[i] > 0.5) != (result.idAt(i) == 1)))
          .isEmpty();
    }
    assertThat(MemoryBudget.bytesNeeded(job))
        .isLessThan(MemoryBudget.bytesNeeded(job.withMarks(Marks.NONE)));
  }

  @Test
  void aStrokeRemovesAPartOfABoxsResultFarBeyondItself() {
    Job job = job(TWINS, box(1, 14, 17, 132, 71));
    assertThat(solve(job).idAt(GRID.index(110, 30, 0))).isEqualTo(1);
    assertThat(overlap(solve(painted(job, 2, 102, 118, 40)), 1, LEFT)).isGreaterThan(0.95);
  }

  @Test
  void aLooseBoxAroundStrokesOnlyConfinesThem() {
    Enclosure loose = new Enclosure(1, box(1, 4, 4, 146, 86).contours(), true);
    assertThat(overlap(solve(painted(job(TWINS, loose), 1, 28, 52, 45)), 1, LEFT))
        .isGreaterThan(0.95);
  }

  @Test
  void aBoxAroundStrokesCutsAThingWithoutTakingItsRestForBackground() {
    Mask.VoxelTest bar = (x, y, z) -> Math.abs(y - 45) < 12;
    Enclosure middle = new Enclosure(1, box(1, 50, 15, 100, 75).contours(), true);
    Job job = painted(painted(job(noisy(GRID, bar), middle), 1, 70, 80, 45), 2, 55, 95, 8);
    assertThat(overlap(solve(job), 1, (x, y, z) -> bar.test(x, y, z) && x >= 50 && x < 100))
        .isGreaterThan(0.95);
  }

  @Test
  void aStrokeOnAPalePartDoesNotFloodThePaleGroundInItsBox() {
    Mask.VoxelTest body = (x, y, z) -> Math.hypot((x - 70) / 1.5, y - 45) < 18;
    Image image = noisy(GRID, (x, y, z) -> x > 30 && !(body.test(x, y, z) && x < 84));
    // Only its outline tells the pale part from the ground.
    Mask.of(
            Box.of(GRID),
            (x, y, z) -> x >= 84 && Math.abs(Math.hypot((x - 70) / 1.5, y - 45) - 17.5) < 0.7)
        .forEachIndex(GRID, i -> image.channel(0)[i] -= 30);
    Enclosure around = new Enclosure(1, box(1, 38, 18, 112, 72).contours(), true);
    Job job = painted(painted(job(image, around), 2, 20, 28, 45), 1, 50, 80, 45);
    assertThat(overlap(solve(painted(job, 1, 86, 94, 45)), 1, body)).isGreaterThan(0.85);
  }

  @Test
  void inAStackALongStrokeSaysWhichThingABoxIsAround() {
    Grid stack = new Grid(48, 40, 24, Spacing.PIXELS);
    Mask.VoxelTest rod = (x, y, z) -> Math.hypot(y - 13, z - 12) < 4 && Math.abs(x - 24) < 13;
    Mask.VoxelTest other = (x, y, z) -> Math.hypot(y - 27, z - 12) < 5 && Math.abs(x - 24) < 13;
    Image image = noisy(stack, (x, y, z) -> rod.test(x, y, z) || other.test(x, y, z));
    Enclosure both = new Enclosure(1, Contour.rectangle(Plane.XY, 12, 8, 6, 40, 35));
    Job job = job(image, both);
    assertThat(solve(job).idAt(stack.index(24, 27, 12))).isEqualTo(1);
    byte[] slots = new byte[stack.size()];
    Arrays.fill(slots, stack.index(14, 13, 12), stack.index(34, 13, 12), (byte) 1);
    Job stroked =
        new Job(image, new LabelMap(stack, LABELS, slots), job.source(), SETTINGS)
            .withMarks(job.marks());
    assertThat(overlap(solve(stroked), 1, rod)).isGreaterThan(0.85);
  }

  @Test
  void aStrokeOutsideKeepsItsOwnPixelsAndGivesAWarning() {
    Segmentation result =
        new Segmenter(TWINS).segment(painted(job(TWINS, AROUND_LEFT), 3, 102, 118, 40));
    assertThat(overlap(result.labels(), 3, (x, y, z) -> y == 40 && x >= 102 && x < 118))
        .isEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().contains("outside a box");
  }

  @Test
  void aBoxWithoutABackgroundIsRefused() {
    assertThatThrownBy(() -> solve(job(TWINS, AROUND_LEFT).withSettings(Settings.DEFAULT)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("as the background");
  }

  @Test
  void aSecondContourReplacesTheGuessedDepth() {
    Grid thick = new Grid(40, 30, 20, new Spacing(1, 1, 2, "mm"));
    Marks one =
        Marks.NONE.enclosing(
            new Enclosure(1, Contour.rectangle(Plane.XY, 9, 10, 8, 26, 20)), thick);
    assertThat(one.enclosures().get(0).bounds(thick)).isEqualTo(new Box(10, 8, 5, 16, 12, 9));
    Marks two =
        one.enclosing(new Enclosure(1, Contour.rectangle(Plane.YZ, 18, 7, 1, 21, 18)), thick);
    assertThat(two.enclosures())
        .singleElement()
        .satisfies(
            both -> {
              assertThat(both.inside(thick).box()).isEqualTo(new Box(10, 8, 1, 16, 12, 17));
              assertThat(both.inside(thick).bits().cardinality()).isEqualTo(16 * 12 * 17);
            });
    Mask.VoxelTest rod = (x, y, z) -> Math.hypot(x - 17.5, y - 13.5) < 4.5 && z > 2 && z < 16;
    assertThat(overlap(solve(job(noisy(thick, rod)).withMarks(two)), 1, rod)).isGreaterThan(0.85);
  }

  @Test
  void noLaterStrokeOrSettingChangesAKeptObject() {
    Job boxed = job(TWINS, AROUND_LEFT);
    LabelMap first = solve(boxed);
    Marks kept = boxed.marks().keeping(first, 2, 40, 45, 0);
    assertThat(kept.enclosures()).isEmpty();
    assertThat(solve(boxed.withMarks(kept)).slots()).isEqualTo(first.slots());
    assertThat(kept.withoutKept(one -> true)).as("released").isEqualTo(boxed.marks());
    Random random = new Random(3);
    for (CostSource source :
        List.of(new ObjectModel(), new AppearanceModel(), new ClusterSource())) {
      for (double bias : new double[] {-50, 0, 50}) {
        Job later =
            painted(
                    painted(boxed.withMarks(kept), 1, 100, 120, 30 + random.nextInt(20)),
                    2,
                    5,
                    140,
                    75 + random.nextInt(10))
                .withSource(source)
                .withSettings(SETTINGS.withCosts(SETTINGS.costs().withBias(Map.of(1, bias))));
        assertThat(KeptObject.at(solve(later), GRID.index(40, 45, 0)))
            .as("%s, bias %s", source, bias)
            .isEqualTo(new KeptObject(1, kept.kept().get(0).mask()));
      }
    }
  }

  @Test
  void boxesOfAnySizeAndPlaceGiveBackgroundOutsideAndAPreview() {
    Random random = new Random(5);
    for (int trial = 0; trial < 24; trial++) {
      Grid grid =
          new Grid(
              2 + random.nextInt(14),
              2 + random.nextInt(11),
              1 + random.nextInt(3),
              Spacing.PIXELS);
      Image image =
          trial % 3 == 0
              ? Image.of(grid, 8, Fields.filled(grid.size(), trial % 2 == 0 ? 7 : Float.NaN))
              : noisy(grid, (x, y, z) -> x > y);
      int left = random.nextInt(grid.width()) - 1;
      Enclosure any =
          trial % 4 == 0
              ? box(1, -1, -1, 99, 99)
              : box(1, left, -1, left + 2 + random.nextInt(9), 1 + random.nextInt(9));
      Job job = job(image, any);
      LabelMap result = solve(job);
      Mask inside = any.inside(grid);
      Mask taken =
          Mask.of(
              Box.of(grid),
              (x, y, z) -> result.idAt(grid.index(x, y, z)) == 1 && !inside.contains(x, y, z));
      assertThat(taken.isEmpty()).as("trial %d", trial).isTrue();
      assertThat(new Segmenter(image).preview(job, () -> false).labels().labelledCount())
          .isEqualTo(grid.size());
    }
  }

  private static Enclosure box(int label, int x0, int y0, int x1, int y1) {
    return new Enclosure(label, Contour.rectangle(Plane.XY, 0, x0, y0, x1, y1));
  }

  private static Job job(Image image, Enclosure... enclosures) {
    return new Job(image, LabelMap.empty(image.grid(), LABELS), new ObjectModel(), SETTINGS)
        .withMarks(new Marks(List.of(enclosures), List.of()));
  }

  private static Job painted(Job job, int id, int from, int to, int y) {
    byte[] slots = job.seeds().slots().clone();
    Arrays.fill(slots, GRID.index(from, y, 0), GRID.index(to, y, 0), (byte) id);
    return new Job(job.image(), new LabelMap(GRID, LABELS, slots), job.source(), job.settings())
        .withMarks(job.marks());
  }

  private static LabelMap solve(Job job) {
    return new Segmenter(job.image()).segment(job).labels();
  }

  private static Image noisy(Grid grid, Mask.VoxelTest bright) {
    Random random = new Random(1);
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = 50 + random.nextInt(30);
    }
    Mask.of(Box.of(grid), bright).forEachIndex(grid, i -> values[i] += 110);
    return Image.of(grid, 8, values);
  }

  private static double overlap(LabelMap result, int id, Mask.VoxelTest truth) {
    BitSet wanted = Mask.of(Box.of(result.grid()), truth).bits();
    int[] found =
        IntStream.range(0, result.grid().size()).filter(i -> result.idAt(i) == id).toArray();
    double shared = (double) IntStream.of(found).filter(wanted::get).count();

    return shared / (found.length + wanted.cardinality() - shared);
  }
}
