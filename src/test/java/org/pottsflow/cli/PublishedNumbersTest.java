package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.LabelImage;
import org.pottsflow.PottsFlow;

/** Numbers that are right, or come with a warning. */
class PublishedNumbersTest {
  private static final Path STORED = Path.of("src/test/resources/org/pottsflow/io/project");
  private static final String GREYS = "--colors #3c3c3c,#969696 --background 1";

  @TempDir private Path folder;

  private Cli segment(Path image, String flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "segment",
                    image,
                    "--measurements",
                    folder.resolve("m.csv"),
                    "--objects",
                    folder.resolve("o.csv"),
                    "-o",
                    folder.resolve("labels.tif")),
                Stream.of(flags.split(" ", -1))
                    .filter(word -> !word.isEmpty())
                    .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word))
            .toArray());
  }

  private CsvRows objects() throws IOException {
    return CsvRows.read(folder.resolve("o.csv"));
  }

  private CsvRows labels() throws IOException {
    return CsvRows.read(folder.resolve("m.csv"));
  }

  private Path save(String name, ImagePlus image) {
    assertThat(new FileSaver(image).saveAsTiff(folder.resolve(name).toString())).isTrue();
    return folder.resolve(name);
  }

  @Test
  void bleachingThingsAreFollowedByDefaultAndOtherwiseReportedInTheTable() throws IOException {
    Path series =
        MovingDiscs.noisy(
            folder.resolve("s.tif"),
            (x, y, t) ->
                100
                    + (MovingDiscs.inUpper(x, y, t) || MovingDiscs.inLower(x, y, t)
                        ? 2000 * Math.pow(0.8, t)
                        : 0));
    MovingDiscs.save(
        folder.resolve("seeds.tif"),
        MovingDiscs.FRAMES,
        (x, y, t) -> t == 0 ? MovingDiscs.stroke(x, y, 0) : 0);
    String flags = "--seeds @seeds.tif --model appearance --background 2 --frame all";
    assertThat(segment(series, flags).assertSucceeded().err()).contains("fades");
    assertThat(objects().rows()).hasSize(2 * MovingDiscs.FRAMES);
    assertThat(segment(series, flags + " --normalize none").assertSucceeded().err())
        .contains("label 1 has 0 objects, after 2");
    assertThat(labels().rows())
        .filteredOn(row -> row.get("warnings").contains("0 objects, after 2"))
        .extracting(row -> row.get("frame"))
        .hasSize(2)
        .doesNotContain("1");
  }

  @Test
  void tracksHaveTheFilesTimeAndLabelFilesKeepIt() throws IOException {
    ImagePlus image = MovingDiscs.open(MovingDiscs.image(folder.resolve("s.tif")));
    image.getCalibration().frameInterval = 2.5;
    image.getCalibration().setTimeUnit("min");
    ImageStack bytes = new ImageStack(MovingDiscs.WIDTH, MovingDiscs.HEIGHT);
    IntStream.rangeClosed(1, MovingDiscs.FRAMES)
        .forEach(k -> bytes.addSlice(image.getStack().getProcessor(k).convertToByte(false)));
    image.setStack(bytes, 1, 1, MovingDiscs.FRAMES);
    assertThat(
            segment(
                    save("timed.tif", image),
                    GREYS + " --frame all --track --instances @tracks.tif")
                .assertSucceeded()
                .err())
        .isEmpty();
    assertThat(objects().texts("track"))
        .isEqualTo(
            Collections.nCopies(MovingDiscs.FRAMES, List.of("1", "2")).stream()
                .flatMap(List::stream)
                .toList());
    assertThat(objects().numbers("time")).startsWith(0.0, 0.0, 2.5, 2.5).endsWith(12.5);
    assertThat(labels().texts("time_unit")).containsOnly("min");
    for (String name : List.of("labels.tif", "tracks.tif")) {
      ij.measure.Calibration scale = MovingDiscs.open(folder.resolve(name)).getCalibration();
      assertThat(scale.frameInterval + " " + scale.getTimeUnit()).isEqualTo("2.5 min");
    }
    segment(folder.resolve("timed.tif"), GREYS + " --track")
        .assertRefused("--track needs --frame all");
  }

  @Test
  void clustersInPureNoiseAreNamedInAFoldersTable() throws IOException {
    Path plate = Files.createDirectory(folder.resolve("plate"));
    Random random = new Random(1);
    MovingDiscs.save(plate.resolve("empty.tif"), 1, (x, y, t) -> 200 + 10 * random.nextGaussian());
    MovingDiscs.save(
        plate.resolve("full.tif"),
        1,
        (x, y, t) -> (x / 40 % 2 == 0 ? 200 : 225) + 10 * random.nextGaussian());
    Cli.run("batch", plate, "--clusters", 2, "--measurements", "-o", folder.resolve("out"))
        .assertSucceeded();
    assertThat(CsvRows.read(folder.resolve("out/measurements.csv")).texts("warnings"))
        .map(text -> text.contains("noise"))
        .containsExactly(true, true, false, false);
  }

  @Test
  void aSliceSpacingThatIsNotStatedIsNamedUntilItIsGiven() throws IOException {
    ImagePlus image = IJ.createImage("", "8-bit ramp", 24, 16, 3);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.3;
    image.getCalibration().pixelHeight = 0.3;
    Path stack = save("stack.tif", image);
    for (String flags : List.of("", " --pixel-size 0.4", " --unit nm")) {
      assertThat(segment(stack, GREYS + flags).assertSucceeded().err())
          .contains("slice spacing is not stated");
    }
    assertThat(segment(stack, GREYS + " --pixel-size 0.3,0.3,2").assertSucceeded().err()).isEmpty();
  }

  @Test
  void imageJsOwnUnitForZAndItsSignedIdsAreRead() {
    ImagePlus image = IJ.createImage("", "8-bit ramp", 24, 16, 3);
    image.getCalibration().setUnit("nm");
    image.getCalibration().pixelWidth = 100;
    image.getCalibration().pixelDepth = 0.5;
    image.getCalibration().setZUnit("um");
    ImagePlus seeds = IJ.createImage("", "16-bit black", 24, 16, 3);
    seeds.getCalibration().setSigned16BitCalibration();
    IntStream.range(0, 3 * 24 * 16)
        .forEach(
            i ->
                seeds
                    .getStack()
                    .setVoxel(
                        i % 24,
                        i / 24 % 16,
                        i / (24 * 16),
                        32768 + (i % 24 == 1 ? 3 : i % 24 == 22 ? 7 : 0)));
    LabelImage labels = PottsFlow.of(image).withSeeds(seeds).segment();
    assertThat(labels.toArray()).containsOnly(3, 7);
    ij.measure.Calibration scale = labels.toImagePlus().getCalibration();
    assertThat(scale.pixelDepth + " " + scale.getZUnit()).isEqualTo("500.0 nm");
  }

  @Test
  void anEarlierProjectGivesItsOwnNumbersUntilItIsSolvedAgain() throws IOException {
    Path project = STORED.resolve("1.6.0/split.pottsflow");
    segment(project, "").assertSucceeded();
    assertThat(objects().rows()).hasSize(4);
    assertThat(labels().numbers("pixels").stream().mapToDouble(pixels -> pixels).sum())
        .isEqualTo(200 * 130);
    double withHole = objects().numbers("pixels").get(0);
    segment(project, "--solve").assertSucceeded();
    assertThat(objects().rows()).hasSize(7);
    assertThat(objects().numbers("pixels").get(0)).isEqualTo(withHole + 9);
    assertThat(labels().numbers("pixels").stream().mapToDouble(pixels -> pixels).sum())
        .as("without the transparent")
        .isEqualTo(190 * 130);
  }

  @Test
  void aProjectKeepsItsNestingItsSieveAndItsLinks() throws IOException {
    segment(STORED.resolve("1.7.0/tracks.pottsflow"), "--frame all").assertSucceeded();
    assertThat(objects().texts("children")).containsExactly("1", "0", "1", "0", "1", "0");
    assertThat(objects().texts("track")).containsExactly("1", "2", "1", "2", "3", "2");
  }

  @Test
  void nestingNeedsLabelsThatHaveObjects() {
    Path image = STORED.resolve("1.6.0/cells.png");
    segment(image, GREYS + " --inside 2=1").assertRefused("--inside names label 1", "background");
    segment(image, GREYS + " --inside 5=2").assertRefused("--inside names label 5");
  }
}
