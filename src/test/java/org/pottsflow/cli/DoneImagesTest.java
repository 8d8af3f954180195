package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pottsflow.cli.ThreeDiscs.SIZE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Seeds;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/** A project on two images, of which the first is done and neither has a stroke. */
class DoneImagesTest {
  @TempDir private Path folder;

  private static int shifted(int x, int y, int plane) {
    return ThreeDiscs.label(x, y - 7, plane);
  }

  /** No model would give the lone pixel, or the hole. */
  private static int finished(int x, int y, int plane) {
    return (x == 1 && y == 1) || (x == 18 && y == 20)
        ? 1 - ThreeDiscs.label(x, y, 0)
        : ThreeDiscs.label(x, y, 0);
  }

  @BeforeEach
  void writeImages() throws IOException {
    SIZE.picture(folder.resolve("images/a.tif"), ThreeDiscs::label);
    SIZE.picture(folder.resolve("images/b.tif"), DoneImagesTest::shifted);
  }

  private Cli batch(boolean done, Object... flags) {
    Grid grid = new Grid(SIZE.width(), SIZE.height());
    int[] ids = SIZE.array(DoneImagesTest::finished);
    Page page =
        new Page(ImageLink.of(folder.resolve("images/a.tif"), ImageChoice.FIRST), Seeds.empty(grid))
            .withFixed(FixedResult.of(grid, FixedResult.Parts.SHAPED, i -> 2 - ids[i], i -> 0));
    Recipe recipe = Recipe.BLANK.withLabels(Label.numbered(2)).withBackground(2);
    Path project = folder.resolve("p.pottsflow");
    ProjectFiles.write(
        Project.on(page.withDecisions(page.decisions().withDone(done)), recipe, Set.of()), project);
    Object[] start = {
      "batch", folder.resolve("images"), "--example", project, "-o", folder.resolve("out")
    };
    return Cli.run(Stream.of(start, flags).flatMap(Arrays::stream).toArray());
  }

  @Test
  void aDoneImageIsWrittenExactlyWhateverTheSettings() {
    batch(true, "--mu", 3, "--fill-holes", "--min-size", 5).assertSucceeded();

    SIZE.assertHolds(folder.resolve("out/a.png"), DoneImagesTest::finished);
  }

  @Test
  void theTablesSayWhichRowsWereDone() throws IOException {
    batch(true, "--objects", "--measurements", "--report").assertSucceeded();

    assertThat(CsvRows.read(folder.resolve("out/objects.csv")).texts("done"))
        .containsExactly("1", "1", "1", "1", "0", "0", "0");
    assertThat(CsvRows.read(folder.resolve("out/measurements.csv")).texts("done"))
        .containsExactly("1", "1", "0", "0");
    assertThat(folder.resolve("out/report/a.json")).content().containsPattern("\"done\": ?true");
  }

  @Test
  void aDoneImageTeachesTheOthers() {
    batch(true).assertSucceeded();

    SIZE.assertHolds(folder.resolve("out/b.png"), DoneImagesTest::shifted);
  }

  @Test
  void anImportedResultThatIsNotDoneTeachesNothing() {
    assertThat(batch(false).exitCode()).isEqualTo(2);
    assertThat(folder.resolve("out/b.png")).doesNotExist();
  }
}
