package org.pottsflow.segmentation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/** A disc that moves further than its own width between time points, beside a twin that stays. */
class TrackerTest {
  private static final Grid GRID = new Grid(150, 80);
  private static final List<Label> LABELS = Label.numbered(2);
  private static final int FRAMES = 5;

  private final List<Integer> reads = new ArrayList<>();
  private final ExampleCache examples = new ExampleCache();

  private static boolean inMoving(int index, int frame) {
    return Math.hypot(
            index % GRID.width() - 20 - 24 * frame, Math.floorDiv(index, GRID.width()) - 20)
        < 10;
  }

  private static boolean inTwin(int index) {
    return Math.hypot(index % GRID.width() - 75, Math.floorDiv(index, GRID.width()) - 65) < 10;
  }

  /** The moving disc is in view until a time point. */
  private ImageSource series(int goneFrom) {
    return ImageSource.of(
        "series",
        GRID,
        1,
        FRAMES,
        frame -> {
          reads.add(frame);
          Random noise = new Random(frame);
          float[] values = new float[GRID.size()];
          for (int i = 0; i < values.length; i++) {
            boolean bright = frame < goneFrom && (inMoving(i, frame) || inTwin(i));
            values[i] = (bright ? 160 : 50) + (float) (4 * noise.nextGaussian());
          }
          return Image.of(GRID, 8, values)
              .withMetadata(
                  new ImageMetadata(
                      Orientation.UPRIGHT, null, false, frame, FRAMES, ColorData.NONE));
        });
  }

  private static Recipe paintedOn(ImageSource series, int frame) {
    byte[] slots = new byte[GRID.size()];
    Arrays.fill(
        slots, GRID.index(15 + 24 * frame, 20, 0), GRID.index(26 + 24 * frame, 20, 0), (byte) 1);
    Arrays.fill(slots, GRID.index(10, 42, 0), GRID.index(140, 42, 0), (byte) 2);
    return Recipe.BLANK
        .withSeeds(series.atFrame(frame), new LabelMap(GRID, LABELS, slots))
        .withBackground(2);
  }

  private Segmentation solve(Recipe recipe, ImageSource frame, ExampleCache cache) {
    Job job = recipe.jobOn(frame, cache);
    return new Segmenter(job.image()).segment(job);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4})
  void theMarkedThingAloneIsFollowedBothWays(int painted) {
    ImageSource series = series(FRAMES);
    Recipe recipe = paintedOn(series, painted);
    for (int frame = 0; frame < FRAMES; frame++) {
      int time = frame;
      LabelMap labels = solve(recipe, series.atFrame(frame), examples).labels();
      assertThat(
              IntStream.range(0, GRID.size())
                  .filter(i -> (labels.idAt(i) == 1) != inMoving(i, time)))
          .as("wrong pixels at time point %d", frame + 1)
          .hasSizeLessThan(25);
    }
  }

  @Test
  void aResultDoesNotDependOnTheOrderOfVisits() {
    ImageSource series = series(FRAMES);
    Recipe recipe = paintedOn(series, 1);
    for (int frame : new int[] {4, 0, 2, 3}) {
      assertThat(solve(recipe, series.atFrame(frame), examples).labels().slots())
          .isEqualTo(solve(recipe, series.atFrame(frame), new ExampleCache()).labels().slots());
    }
  }

  @Test
  void theNextTimePointReadsOnlyItselfAndItsNeighbour() {
    ImageSource series = series(FRAMES);
    Recipe recipe = paintedOn(series, 0);
    solve(recipe, series.atFrame(3), examples);
    reads.clear();
    solve(recipe, series.atFrame(4), examples);
    assertThat(reads).containsExactly(4, 3);
  }

  @Test
  void aThingThatVanishesIsReportedAndLabelsNothing() {
    ImageSource series = series(2);
    Segmentation result = solve(paintedOn(series, 0), series.atFrame(2), examples);
    assertThat(result.labels().counts()).containsExactly(0, GRID.size());
    assertThat(result.warnings())
        .singleElement()
        .extracting(Notice::cause)
        .asString()
        .startsWith("label 1 was not found again");
  }
}
