package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pottsflow.cli.Bands.COLORS;
import static org.pottsflow.cli.Bands.assertBands;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.io.NeedsPosix;
import org.pottsflow.io.export.Export;

class SegmentCommandTest {
  @TempDir Path folder;
  private Path image;
  private Path seeds;
  private Path labels;
  private Path report;

  @BeforeEach
  void drawInputs() throws IOException {
    image = Bands.image(folder.resolve("bands ü.png"));
    seeds = Bands.seeds(folder.resolve("seeds.png"), 7, 2, 40);
    labels = folder.resolve("labels.png");
    report = folder.resolve("report.json");
  }

  @Test
  void labelsKeepTheIdsOfTheSeeds() throws IOException {
    Cli run = segment(image, "--seeds", seeds).assertSucceeded();
    assertBands(labels, 7, 2, 40);
    assertThat(run.out()).startsWith(labels + ": 3 labels").hasLineCount(1);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void coloursAreNumberedInTheOrderGiven() throws IOException {
    segment(image, "--colors", "202070,#B02828,#30c040").assertSucceeded();
    assertBands(labels, 2, 3, 1);
  }

  @Test
  void clustersAreNumberedFromDarkToBright() throws IOException {
    segment(image, "--clusters", 3).assertSucceeded();
    assertBands(labels, 2, 3, 1);
  }

  @Test
  void theLeastCostWinsAndTheGreatestProbability() throws IOException {
    Path planes = Bands.image(folder.resolve("planes.png"), 0xE06000, 0x00E060, 0x6000E0);
    assertThat(segment(image, "--costs", planes, "--probabilities").assertSucceeded().err())
        .isEmpty();
    assertBands(labels, 1, 2, 3);
    assertThat(segment(image, "--costs", planes).assertSucceeded().err()).isEmpty();
    assertBands(labels, 3, 1, 2);
  }

  @Test
  void costsThatSumToOneAreNoticedAsProbabilities() throws IOException {
    BufferedImage votes = ImageIO.read(image.toFile());
    for (int i = 0; i < votes.getWidth() * votes.getHeight(); i++) {
      votes.setRGB(
          i % votes.getWidth(), i / votes.getWidth(), (i % 200) << 16 | (200 - i % 200) << 8);
    }
    Path planes = folder.resolve("votes.png");
    ImageIO.write(votes, "png", planes.toFile());

    assertThat(segment(image, "--costs", planes).assertSucceeded().err())
        .contains("warning", "votes.png", "--probabilities");
    assertThat(segment(image, "--costs", planes, "--probabilities").assertSucceeded().err())
        .isEmpty();
  }

  @Test
  void aLargeBiasGivesALabelTheWholeImage() throws IOException {
    segment(image, "--colors", COLORS, "--bias", "2=10,3=-1").assertSucceeded();
    assertBands(labels, 2, 2, 2);
  }

  @Test
  void plainStartsFromThePapersSettingsWhereverItStands() throws IOException {
    segment(image, "--colors", COLORS, "--alpha", 1, "--plain", "--report", report);
    JsonObject settings = report().getAsJsonObject("settings");
    assertThat(settings.get("plain").getAsBoolean()).isTrue();
    assertThat(settings.get("alpha").getAsDouble()).isEqualTo(1);
    assertThat(settings.get("ade").getAsDouble()).isEqualTo(1e-7);
    assertThat(report().get("stopReason").getAsString()).isEqualTo("ade");
    assertThat(report().get("stepProduct").getAsDouble()).isEqualTo(9 + 3);
  }

  @Test
  void theIterationLimitIsASuccessWithAWarning() throws IOException {
    Path trace = folder.resolve("trace.csv");
    Cli run =
        segment(
            image,
            "--colors",
            COLORS,
            "--plain",
            "--max-iterations",
            3,
            "--report",
            report,
            "--trace",
            trace);
    assertThat(run.assertSucceeded().err()).contains("warning", "3 iterations").hasLineCount(1);
    assertThat(report().get("stopReason").getAsString()).isEqualTo("iteration-limit");
    List<String> rows = Files.readAllLines(trace);
    assertThat(rows).hasSize(4).startsWith("iteration,ade,gap").noneMatch(r -> r.contains("NaN"));
    assertThat(rows.get(3)).startsWith("3," + report().get("ade").getAsDouble() + ",");
  }

  @Test
  void theReportCountsEachLabelsPixels() throws IOException {
    segment(image, "--colors", COLORS, "--report", report).assertSucceeded();
    assertThat(report().getAsJsonArray("labels"))
        .extracting(label -> label.getAsJsonObject().get("pixels").getAsInt())
        .containsExactly(680, 680, 680);
    assertThat(report().keySet()).contains("iterations", "gap", "labelEnergy", "solveSeconds");
  }

  @Test
  void aProjectRepeatsTheRunAndFlagsOverrideIt() throws IOException {
    Path project = folder.resolve("work.pottsflow");
    segment(image, "--seeds", seeds, "--mu", 0.7, "--alpha", 0.25, "--save-project", project);
    byte[] first = Files.readAllBytes(labels);
    Files.delete(seeds);
    Files.delete(labels);
    segment(project).assertSucceeded();
    assertThat(labels).hasBinaryContent(first);

    segment(project, "--mu", 2, "--report", report).assertSucceeded();
    assertThat(report().getAsJsonObject("settings").get("mu").getAsDouble()).isEqualTo(2);
    assertThat(report().getAsJsonObject("settings").get("alpha").getAsDouble()).isEqualTo(0.25);
    segment(project, "--colors", COLORS).assertSucceeded();
    assertBands(labels, 1, 2, 3);
  }

  @Test
  void aProjectWhoseImageChangedIsRefused() throws IOException {
    Path project = folder.resolve("work.pottsflow");
    segment(image, "--seeds", seeds, "--save-project", project).assertSucceeded();
    Bands.image(image, Bands.BLUE, Bands.RED, Bands.GREEN);
    segment(project).assertRefused(image.getFileName().toString(), "changed");
  }

  @Test
  void everyExportOfAFlatImageHasAFlag() throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(image, "--seeds", seeds));
    List<Path> targets = new ArrayList<>();
    for (Export export : Export.values()) {
      if (export != Export.LABELS && export != Export.MESH) {
        Path target = folder.resolve(export.defaultName("x", Path.of("in.png"), new Grid(2, 1)));
        targets.add(target);
        arguments.addAll(List.of("--" + export.key(), target));
      }
    }
    segment(arguments.toArray()).assertSucceeded();
    assertThat(targets).allMatch(Files::exists);
    assertBands(folder.resolve("x-masks/2-Label-2.png"), 0, 255, 0);
  }

  @Test
  @NeedsPosix
  void noSpellingOfAnInputIsOverwritten() throws IOException {
    byte[] before = Files.readAllBytes(image);
    Path link = Files.createSymbolicLink(folder.resolve("link.png"), image);
    Path detour = Files.createDirectory(folder.resolve("sub")).resolve("../seeds.png");
    for (Path target : List.of(image, link, detour)) {
      Cli.run("segment", image, "--seeds", seeds, "-o", target).assertRefused("is an input");
      segment(image, "--seeds", seeds, "--overlay", target).assertRefused("is an input");
    }
    Path project = folder.resolve("work.pottsflow");
    segment(image, "--seeds", seeds, "--save-project", project).assertSucceeded();
    Cli.run("segment", project, "-o", image).assertRefused("is an input");
    segment(project, "--save-project", project).assertRefused("is an input");
    assertThat(image).hasBinaryContent(before);
  }

  @Test
  void oneBadOutputMeansThatNoneIsWritten() throws IOException {
    segment(image, "--seeds", seeds, "--overlay", labels).assertRefused("two outputs");
    segment(image, "--seeds", seeds, "--trace", folder.resolve("no/t.csv")).assertRefused("t.csv");
    segment(image, "--seeds", seeds, "--soft", folder.resolve("u.png")).assertRefused("u.png");
    assertThat(Bands.filesIn(folder)).containsExactlyInAnyOrder("bands ü.png", "seeds.png");
  }

  @Test
  void aJobTooLargeForTheHeapIsRefusedByName() throws IOException {
    ImageIO.write(
        new BufferedImage(6000, 4000, BufferedImage.TYPE_BYTE_BINARY), "png", image.toFile());
    segment(image, "--clusters", 64).assertRefused(image + ": ", "6000 x 4000", "POTTSFLOW_MEMORY");
  }

  @Test
  void seedsOfOneLabelAreRefusedByName() throws IOException {
    Bands.seeds(seeds, 0, 5, 0);
    segment(image, "--seeds", seeds).assertRefused(seeds.toString(), "two labels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mu 1                             | give one of --seeds
          --clusters 3 --colors 000000,ffffff | only one of
          --clusters 1                       | 2 to 64
          --clusters 65                      | 2 to 64
          --clusters 2.5                     | not a whole number
          --colors red,blue                  | not a colour
          --clusters 3 --alpha 1.5           | alpha must be in [0, 1], but was 1.5
          --clusters 3 --mu NaN              | not a number
          --clusters 3 --mu -1               | mu must be in
          --clusters 3 --s 1e999             | s must be
          --clusters 3 --bias 4=1            | label 4
          --clusters 3 --model object        | only to costs from seeds
          --clusters 3 --probabilities       | needs --costs
          --clusters 3 --frame 2             | [1, 1], but was 2
          --clusters 3 --cutout-label 1      | needs --cutout
          --clusters 3 --overlay-style mean  | need --overlay
          --clusters 3 --max-iteration 5     | did you mean --max-iterations
          """)
  void aBadFlagIsRefusedInOneLine(String flags, String cause) {
    List<Object> arguments = new ArrayList<>(List.of(flags.split(" ", -1)));
    arguments.add(0, image);
    segment(arguments.toArray()).assertRefused(cause);
    assertThat(labels).doesNotExist();
  }

  private Cli segment(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("segment", "-o", labels));
    all.addAll(List.of(arguments));
    return Cli.run(all.toArray());
  }

  private JsonObject report() throws IOException {
    return JsonParser.parseString(Files.readString(report)).getAsJsonObject();
  }
}
