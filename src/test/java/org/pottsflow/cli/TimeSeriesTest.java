package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.StackConverter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.io.project.ProjectFiles;

class TimeSeriesTest {
  private static final MovingDiscs.Values UPPER =
      (x, y, frame) -> MovingDiscs.inUpper(x, y, frame) ? 1 : 0;
  private static final MovingDiscs.Values BOTH =
      (x, y, frame) -> MovingDiscs.inUpper(x, y, frame) || MovingDiscs.inLower(x, y, frame) ? 1 : 0;

  @TempDir private Path folder;
  private Path image;
  private Path labels;

  @BeforeEach
  void writeSeries() {
    image = MovingDiscs.image(folder.resolve("series.tif"));
    labels = folder.resolve("labels.tif");
  }

  @Test
  void theObjectModelFollowsItsDiscAndNotTheTwin() {
    assertThat(segment(flatSeeds()).assertSucceeded().err()).contains("taken to be on the first");
    MovingDiscs.assertLabelOne(labels, UPPER);
  }

  @Test
  void strokesInTheMiddleAreFollowedBothWays() {
    assertThat(
            segment(seeds((x, y, frame) -> frame == 3 ? MovingDiscs.stroke(x, y, frame) : 0))
                .assertSucceeded()
                .err())
        .isEmpty();
    MovingDiscs.assertLabelOne(labels, UPPER);
  }

  @Test
  void aLaterStrokeAddsAThingFromThereOnAndAnotherRemovesOne() {
    segment(
            seeds(
                (x, y, frame) ->
                    frame == 0
                        ? MovingDiscs.stroke(x, y, 0)
                        : frame == 2 && y == MovingDiscs.LOWER_Y && Math.abs(x - 180) < 10
                            ? 1
                            : frame == 4 && MovingDiscs.stroke(x, y, 4) == 1 ? 2 : 0))
        .assertSucceeded();
    MovingDiscs.assertLabelOne(
        labels,
        (x, y, frame) ->
            (frame < 4 && MovingDiscs.inUpper(x, y, frame))
                    || (frame >= 2 && MovingDiscs.inLower(x, y, frame))
                ? 1
                : 0);
  }

  @Test
  void aSmallCorrectionBeforeThePaintedTimePointDoesNotBecomeTheStart() {
    segment(
            seeds(
                (x, y, frame) ->
                    frame == 4
                        ? MovingDiscs.stroke(x, y, 4)
                        : frame != 1 || Math.abs(x - 190) > 5
                            ? 0
                            : y == MovingDiscs.LOWER_Y ? 1 : y == 82 ? 2 : 0))
        .assertSucceeded();
    MovingDiscs.assertLabelOne(
        labels, (x, y, frame) -> frame <= 1 ? BOTH.at(x, y, frame) : UPPER.at(x, y, frame));
  }

  @Test
  void aThingThatVanishesIsNamedAndNotInvented() {
    MovingDiscs.Values present = (x, y, frame) -> frame < 3 ? UPPER.at(x, y, frame) : 0;
    MovingDiscs.noisy(image, (x, y, frame) -> 60 + 90 * present.at(x, y, frame));
    assertThat(segment(flatSeeds(), "--soft", folder.resolve("soft.tif")).assertSucceeded().err())
        .contains("at time point 4, label 1 was not found again");
    MovingDiscs.assertLabelOne(labels, present);
  }

  @Test
  void theAppearanceModelLearnsEachLabelFromAnotherTimePoint() {
    segment(
            seeds((x, y, frame) -> MovingDiscs.stroke(x, y, frame) == frame ? frame : 0),
            "--model",
            "appearance")
        .assertSucceeded();
    MovingDiscs.assertLabelOne(labels, BOTH);
  }

  @Test
  void seedsAsAPlainStackOrOnACopyOrAmong255AreUnderstood() {
    Path plain = seeds((x, y, frame) -> frame == 2 ? MovingDiscs.stroke(x, y, frame) : 0);
    ImagePlus stack = MovingDiscs.open(plain);
    stack.setDimensions(1, MovingDiscs.FRAMES, 1);
    new FileSaver(stack).saveAsTiff(plain.toString());
    segment(plain).assertSucceeded();
    MovingDiscs.assertLabelOne(labels, UPPER);

    ImagePlus copy = MovingDiscs.open(image);
    new StackConverter(copy).convertToRGB();
    for (int i = 0; i < MovingDiscs.WIDTH * MovingDiscs.HEIGHT; i++) {
      int id = MovingDiscs.stroke(i % MovingDiscs.WIDTH, i / MovingDiscs.WIDTH, 1);
      if (id > 0) {
        copy.getStack().getProcessor(2).set(i, id == 1 ? 0xFF0000 : 0x0000FF);
      }
    }
    new FileSaver(copy).saveAsTiff(plain.toString());
    segment(plain).assertSucceeded();
    MovingDiscs.assertLabelOne(labels, UPPER);

    segment(
            seeds(
                (x, y, frame) ->
                    frame == 2 && MovingDiscs.stroke(x, y, 2) > 0
                        ? MovingDiscs.stroke(x, y, 2)
                        : 255))
        .assertSucceeded();
    MovingDiscs.assertLabelOne(labels, UPPER);
    // By itself, the last time point could be a mask of 1 and 255.
    segment(
            seeds(
                (x, y, frame) ->
                    (frame == 2 || (frame == 5 && y < 60)) && MovingDiscs.stroke(x, y, frame) > 0
                        ? MovingDiscs.stroke(x, y, frame)
                        : 255))
        .assertRefused("--unlabelled");
  }

  @Test
  void everyExportHoldsEveryTimePoint() throws IOException {
    List<Object> flags = new ArrayList<>(List.of("--model", "appearance", "--background", 2));
    for (String name :
        List.of(
            "instances.tif",
            "overlay.tif",
            "cutout.tif",
            "soft.tif",
            "masks",
            "rois.zip",
            "geojson.json",
            "objects.csv",
            "measurements.csv",
            "report.json",
            "trace.csv")) {
      flags.addAll(List.of("--" + name.replaceFirst("\\..*", ""), folder.resolve(name)));
    }
    segment(flatSeeds(), flags.toArray()).assertSucceeded();

    for (String name :
        List.of("instances.tif", "overlay.tif", "cutout.tif", "soft.tif", "masks/1-Label-1.tif")) {
      assertThat(MovingDiscs.open(folder.resolve(name)).getNFrames())
          .as(name)
          .isEqualTo(MovingDiscs.FRAMES);
    }
    MovingDiscs.assertLabelOne(folder.resolve("instances.tif"), UPPER);
    CsvRows objects = CsvRows.read(folder.resolve("objects.csv"));
    assertThat(Files.readAllLines(folder.resolve("objects.csv")).get(0))
        .endsWith(",std_1,frame,time,time_unit");
    assertThat(objects.texts("frame"))
        .containsExactly("1", "1", "2", "2", "3", "3", "4", "4", "5", "5", "6", "6");
    assertThat(objects.numbers("centroid_x").get(8))
        .isCloseTo(MovingDiscs.upperX(4) + 0.5, within(0.5));
    assertThat(CsvRows.read(folder.resolve("trace.csv")).texts("frame")).contains("1", "6");
    assertThat(
            JsonParser.parseString(Files.readString(folder.resolve("report.json")))
                .getAsJsonObject()
                .getAsJsonArray("frames"))
        .hasSize(MovingDiscs.FRAMES);

    // The outlines name their time points, so as seeds they give the discs again.
    for (String outlines : List.of("rois.zip", "geojson.json")) {
      Path both = folder.resolve("both-" + outlines);
      segment(flatSeeds(), "--model", "appearance", "--" + outlines.replaceFirst("\\..*", ""), both)
          .assertSucceeded();
      assertThat(segment(both).assertSucceeded().err()).isEmpty();
      MovingDiscs.assertLabelOne(labels, BOTH);
    }
  }

  @Test
  void aSavedSeriesGivesTheSameLabelsWholeAndAtOneTimePoint() throws IOException {
    Path project = folder.resolve("series.pottsflow");
    segment(
            seeds((x, y, frame) -> frame == 1 || frame == 2 ? MovingDiscs.stroke(x, y, frame) : 0),
            "--save-project",
            project,
            "--min-size",
            5)
        .assertSucceeded();
    Path again = folder.resolve("again.tif");
    Cli.run("segment", project, "--frame", "all", "-o", again).assertSucceeded();
    assertThat(again).hasSameBinaryContentAs(labels);
    Cli.run("segment", project, "--frame", 5, "-o", again).assertSucceeded();
    assertThat(MovingDiscs.open(again).getProcessor().getPixels())
        .isEqualTo(MovingDiscs.open(labels).getStack().getPixels(5));
    assertThat(ProjectFiles.read(project).recipe().objects().minSize()).isEqualTo(5);
  }

  @Test
  void aBatchDoesEveryTimePointOfEachFileAndJoinsTheTables() throws IOException {
    Path images = Files.createDirectory(folder.resolve("images"));
    Files.copy(image, images.resolve("a.tif"));
    MovingDiscs.save(images.resolve("still.tif"), 1, (x, y, frame) -> 60 + 90 * UPPER.at(x, y, 0));
    Path out = folder.resolve("out");
    Cli.run(
            "batch",
            images,
            "--clusters",
            2,
            "--background",
            2,
            "--frame",
            "all",
            "--measurements",
            "-o",
            out)
        .assertSucceeded();
    MovingDiscs.assertLabelOne(out.resolve("a.tif"), (x, y, frame) -> 1 - BOTH.at(x, y, frame));
    assertThat(out.resolve("still.png")).exists();
    assertThat(CsvRows.read(out.resolve("measurements.csv")).texts("frame"))
        .hasSize(14)
        .endsWith("6", "6", "1", "1");
  }

  @Test
  void whatCannotHoldASeriesIsRefusedAndNothingIsWritten() throws IOException {
    Path seeds = seeds(MovingDiscs::stroke);
    segment(seeds, "--overlay", folder.resolve("overlay.png"))
        .assertRefused("overlay.png", "end the name in .tif");

    Cli.run("info", image, "--frame", "all").assertRefused("only with segment and batch");
    Cli.run("bench", image, "--clusters", 2, "--frame", "all")
        .assertRefused("only with segment and batch");
    Cli.run("segment", image, "--costs", seeds, "--frame", "all", "-o", labels)
        .assertRefused("--frame T");
    segment(MovingDiscs.save(seeds, 9, MovingDiscs::stroke)).assertRefused("time point 9", "has 6");
    assertThat(Bands.filesIn(folder)).containsExactlyInAnyOrder("series.tif", "seeds.tif");
  }

  private Path flatSeeds() {
    return MovingDiscs.save(folder.resolve("seeds.tif"), 1, MovingDiscs::stroke);
  }

  private Path seeds(MovingDiscs.Values ids) {
    return MovingDiscs.save(folder.resolve("seeds.tif"), MovingDiscs.FRAMES, ids);
  }

  private Cli segment(Path seeds, Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("segment", image, "--seeds", seeds, "--frame", "all", "-o", labels),
                Stream.of(flags))
            .toArray());
  }
}
