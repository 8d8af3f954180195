package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.Patterns;

class CalibrationTest {
  @TempDir private Path folder;

  private Cli measure(Path input, Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "segment",
                    input,
                    "--measurements",
                    folder.resolve("m.csv"),
                    "-o",
                    folder.resolve("l.tif")),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void theFlagsSetTheAreasAndAProjectKeepsThem() throws IOException {
    Path project = folder.resolve("a.pottsflow");
    measure(
            Bands.image(folder.resolve("a.png")),
            "--colors",
            Bands.COLORS,
            "--pixel-size",
            "0.5,0.25",
            "--unit",
            "um",
            "--save-project",
            project)
        .assertSucceeded();
    assertThat(measure(project).assertSucceeded().out()).contains("stored");
    assertThat(Files.readString(folder.resolve("m.csv"))).contains(",680,85,\"um\"");
    assertThat(measure(project, "--pixel-size", 2).assertSucceeded().out()).contains("stored");
    assertThat(Files.readString(folder.resolve("m.csv"))).contains(",680,2720,\"um\"");
    measure(project, "--pixel-size", 0).assertRefused("pixel size");
  }

  @Test
  void aStackKeepsItsSliceSpacingInTheNewUnit() {
    measure(Patterns.fixture("scaled.nii"), "--clusters", 2, "--pixel-size", 100, "--unit", "um")
        .assertSucceeded();
    assertThat(AnyFiles.header(folder.resolve("l.tif")).grid().spacing())
        .isEqualTo(new Spacing(100, 100, 2500, "um"));
  }

  @Test
  void areasFromAPrintResolutionComeWithAWarning() {
    Path printed = Patterns.fixture("printed.tif");
    assertThat(measure(printed, "--clusters", 2).assertSucceeded().err())
        .contains("printing", "--pixel-size");
    assertThat(
            measure(printed, "--colors", "#000000,#ffffff", "--pixel-size", 1, "--unit", "mm")
                .assertSucceeded()
                .err())
        .isEmpty();
  }
}
