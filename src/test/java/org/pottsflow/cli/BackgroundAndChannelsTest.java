package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundAndChannelsTest {
  @TempDir private Path folder;

  private Cli segment(Object... flags) throws IOException {
    Stream<Object> common =
        Stream.of(
            "segment", Bands.image(folder.resolve("in.png")), "-o", folder.resolve("out.png"));
    return Cli.run(Stream.concat(common, Stream.of(flags)).toArray());
  }

  @Test
  void theBackgroundIsWrittenAsZeroAndHasNoObjects() throws IOException {
    Path objects = folder.resolve("objects.csv");
    Path outlines = folder.resolve("outlines.geojson");
    segment(
            "--seeds",
            Bands.seeds(folder.resolve("seeds.png"), 4, 2, 9),
            "--background",
            2,
            "--objects",
            objects,
            "--geojson",
            outlines)
        .assertSucceeded();
    Bands.assertBands(folder.resolve("out.png"), 4, 0, 9);
    assertThat(Files.readAllLines(objects)).hasSize(3).noneMatch(row -> row.startsWith("2,"));
    assertThat(Files.readString(outlines)).contains("Label 4", "Label 9").doesNotContain("Label 2");
  }

  @Test
  void clustersFollowTheChosenChannelAlone() throws IOException {
    segment("--clusters", 2, "--channels", 1).assertSucceeded();
    Bands.assertBands(folder.resolve("out.png"), 2, 1, 1);
    segment("--clusters", 2, "--channels", 2).assertSucceeded();
    Bands.assertBands(folder.resolve("out.png"), 1, 2, 1);
  }

  @Test
  void aLabelOrChannelThatIsNotThereIsRefused() throws IOException {
    segment("--clusters", 2, "--background", 3).assertRefused("--background", "[1, 2]");
    segment("--clusters", 2, "--channels", 4).assertRefused("in.png", "no channel 4");
    segment("--clusters", 2, "--channels", 0).assertRefused("counted from 1");
  }

  @Test
  void smallObjectsLeaveEveryExportAndFlagsWithoutEffectAreRefused() throws IOException {
    Path ids = folder.resolve("ids.png");
    segment("--clusters", 2, "--channels", 1, "--min-size", 700, "--instances", ids)
        .assertSucceeded();
    Bands.assertBands(ids, 0, 1, 1);
    Bands.assertBands(folder.resolve("out.png"), 0, 1, 1);
    segment("--clusters", 2, "--split").assertRefused("--instances");
    segment("--clusters", 2, "--fill-holes").assertRefused("--background");
  }
}
