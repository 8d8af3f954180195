package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.export.LabelFiles;

class CompareCommandTest {
  @TempDir Path folder;
  private Path image;
  private Path output;

  @BeforeEach
  void writeImage() throws IOException {
    image = NoisyDisc.write(folder.resolve("disc.png"));
    output = folder.resolve("out");
  }

  @Test
  void withoutValuesItComparesFourAlphasWithThePapersSolver() throws IOException {
    Cli result = run("compare", output).assertSucceeded();

    assertThat(output.toFile().list())
        .containsExactlyInAnyOrder(
            "labels-alpha-0.png",
            "labels-alpha-0.25.png",
            "labels-alpha-0.5.png",
            "labels-alpha-1.png",
            "contact-sheet.png",
            "convergence.png",
            "iterations.png",
            "summary.csv");
    assertThat(summary().texts("alpha")).containsExactly("0", "0.25", "0.5", "1");
    assertThat(summary().numbers("stepProduct")).containsExactly(11.0, 8.9375, 8.25, 11.0);
    assertThat(summary().texts("stopReason")).containsOnly("ade");
    assertThat(result.out()).contains("paper's solver", summary().texts("iterations").get(2));
    assertThat(result.err()).isEmpty();
  }

  @Test
  void eachRunsLabelsAreThoseOfSegment() throws IOException {
    Path alone = folder.resolve("alone.png");

    run("compare", output, "--mu", "0.1,1", "--s", "3", "--ade", "1e-4").assertSucceeded();
    run("segment", alone, "--mu", "0.1", "--s", "3", "--ade", "1e-4", "--plain").assertSucceeded();
    assertThat(output.resolve("labels-mu-0.1.png")).hasSameBinaryContentAs(alone);
    assertThat(summary().texts("s")).containsExactly("3", "3");
    assertThat(summary().numbers("differing").get(1)).isGreaterThan(0.01);

    run("compare", output, "--mu", "0.1,1", "--tuned").assertSucceeded();
    run("segment", alone, "--mu", "1").assertSucceeded();
    assertThat(output.resolve("labels-mu-1.png")).hasSameBinaryContentAs(alone);
    assertThat(summary().texts("stopReason")).containsOnly("gap");
  }

  @Test
  void theContactSheetShowsEachRunsOwnLabels() throws IOException {
    run("compare", output, "--mu", "0,1", "--tuned").assertSucceeded();

    BufferedImage sheet = ImageIO.read(output.resolve("contact-sheet.png").toFile());
    int half = sheet.getWidth() / 2;
    // The first label is orange and the second blue; without smoothing, noise speckles the ground.
    assertThat(bluePixels(sheet, half - 150)).isGreaterThan(1000);
    assertThat(bluePixels(sheet, 2 * half - 150)).isZero();
  }

  @Test
  void aStackGivesStacks() {
    Grid grid = new Grid(12, 8, 3, Spacing.PIXELS);
    byte[] slots = new byte[grid.size()];
    Arrays.fill(slots, 0, 150, (byte) 2);
    image = folder.resolve("stack.tif");
    LabelFiles.write(new LabelMap(grid, Label.numbered(2), slots), image);

    Cli.run("compare", image, "--clusters", 2, "--s", "2,5", "-o", output).assertSucceeded();

    assertThat(AnyFiles.header(output.resolve("labels-s-5.tif")).grid().depth()).isEqualTo(3);
  }

  @Test
  void theIterationLimitIsAWarning() throws IOException {
    Cli result = run("compare", output, "--s", "1,2", "--max-iterations", 5).assertSucceeded();

    assertThat(result.err()).hasLineCount(1).contains("warning", "s = 1, 2");
    assertThat(summary().texts("iterations")).containsOnly("5");
  }

  @Test
  void mistakesAreRefusedAndLeaveNothingBehind() {
    run("compare", output, "--alpha", "0,1", "--mu", "1,2").assertRefused("only one of");
    run("compare", output, "--alpha", "0.5").assertRefused("2 to 12 values");
    run("compare", output, "--alpha", "0,2").assertRefused("alpha must be in [0, 1]");
    run("compare", output, "--s", "-1").assertRefused("s must be positive");
    run("compare", output, "--mu", "1,x").assertRefused("'x' is not a number");
    run("compare", output, "--plain", "--tuned").assertRefused("only one of");
    run("compare", image).assertRefused("disc.png", "not a folder");
    assertThat(folder.toFile().list()).containsExactly("disc.png");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    image = Files.move(image, folder.resolve("contact-sheet.png"));

    run("compare", folder).assertRefused("contact-sheet.png", "input");
  }

  private Cli run(String command, Path target, Object... flags) {
    Stream<Object> start = Stream.of(command, image, "--colors", NoisyDisc.COLORS, "-o", target);
    return Cli.run(Stream.concat(start, Stream.of(flags)).toArray());
  }

  private CsvRows summary() throws IOException {
    return CsvRows.read(output.resolve("summary.csv"));
  }

  private static long bluePixels(BufferedImage sheet, int x) {
    return Arrays.stream(sheet.getRGB(x, 200, 100, 400, null, 0, 100))
        .filter(rgb -> (rgb & 0xFF) > (rgb >> 16 & 0xFF))
        .count();
  }
}
