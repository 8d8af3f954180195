package org.pottsflow.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Recipe;

/** The way that the Java API and the plug-in take. */
class FileRunTest {
  private static final Grid GRID = new Grid(50, 40);

  private final List<Notice> warnings = new ArrayList<>();
  private final List<Segmentation> results = new ArrayList<>();

  private void solveThreeFrames(SolverSettings solver) {
    ImageSource series =
        ImageSource.of(
            "noise",
            GRID,
            1,
            3,
            frame -> {
              Random random = new Random(frame);
              float[] values = new float[GRID.size()];
              IntStream.range(0, values.length).forEach(i -> values[i] = random.nextInt(256));
              return Image.of(GRID, 8, values)
                  .withMetadata(
                      new ImageMetadata(
                          Orientation.UPRIGHT, null, false, frame, 3, ColorData.NONE));
            });
    Recipe recipe =
        Recipe.BLANK
            .withNumbered(3, new ClusterSource())
            .withSettings(Settings.DEFAULT.withSolver(solver));
    new FileRun(series, true, warnings::add).solve(recipe, solved -> results.add(solved.result()));
  }

  @Test
  void nobodyGetsTheLabelsOfARunThatDiverged() {
    assertThatThrownBy(() -> solveThreeFrames(SolverSettings.DEFAULT.withS(1e-37)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("noise: the solver diverged");
    assertThat(results).isEmpty();
  }

  @Test
  void aWarningOfEveryTimePointIsGivenOnce() {
    solveThreeFrames(SolverSettings.DEFAULT.withMaxIterations(2));
    assertThat(results)
        .extracting(result -> result.job().image().metadata().frame())
        .containsExactly(0, 1, 2);
    assertThat(warnings)
        .filteredOn(warning -> warning.remedy() == Remedy.MORE_ITERATIONS)
        .containsExactly(
            Notice.of(
                    "at time point 1, stopped at the limit of 2 iterations before converging",
                    Remedy.MORE_ITERATIONS)
                .about("noise"));
  }
}
