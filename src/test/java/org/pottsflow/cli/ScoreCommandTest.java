package org.pottsflow.cli;

import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
  @TempDir private Path folder;

  /** A digit is a pixel's value, and W is 255. A score is label:result,truth,overlap. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1122 | 1222 |                           | 1:2,1,1 2:2,3,2
          1133 | 1144 |                           | 1:2,2,2 3:2,0,0 4:0,2,0
          1122 | 1222 | --background 2            | 1:2,1,1
          1100 | 1222 | --background 2            | 1:2,1,1
          1122 | 1000 | --background 2            | 1:2,1,1
          1122 | W000 | --background 2            | 1:2,1,1
          1122 | WWW0 | --background 2            | 1:2,3,2
          2211 | 1000 | --background 1            | 2:2,1,1
          2200 | 1000 | --background 1            | 2:2,1,1
          1111 | 1000 | --background 1            | 1:0,1,0
          1233 | 1220 | --background 3            | 1:1,1,1 2:1,2,1
          WW00 | 1222 | --background 2            | 1:2,1,1
          1100 | W000 |                           | 1:2,1,1
          WW00 | 1000 |                           | 1:2,1,1
          WW00 | W000 |                           | 255:2,1,1
          1200 | 1220 |                           | 1:1,1,1 2:1,2,1
          1200 | 1330 | --background 0            | 1:1,1,1 2:1,0,0 3:0,2,0
          1112 | 1022 | --ignore 0                | 1:2,1,1 2:1,2,1
          1110 | 1022 | --ignore 0 --background 2 | 1:2,1,1
          2222 | 1000 | --ignore 0 --background 2 | 1:0,1,0
          1112 | 1W00 | --ignore 255 --background 2 | 1:2,1,1
          """)
  void valuesMeanWhatTheFlagsSay(String result, String truth, String flags, String expected)
      throws IOException {
    score(grey("r.png", result), grey("t.png", truth), flags).assertSucceeded();
    assertThat(counts()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1122 | 1000 |                           | t.png: its 0 may be the background or not
          1122 | W000 |                           | --background ID
          1100 | 1022 |                           | --ignore 0
          1100 | 1222 |                           | r.png: its 0 may stand for a label
          1100 | 1022 | --ignore 0                | --background ID
          1122 | 1022 | --background 2            | add --ignore 0
          1100 | 1000 | --background 1            | r.png: it has both 0 and 1
          1122 | 1000 | --background 0            | r.png: --background 0 is none of
          1100 | 1222 | --background 0            | t.png: --background 0 is none of
          1122 | 1222 | --background 7            | --background 7 is none of
          1233 | W000 | --background 3            | may be any of the labels [1, 2]
          1122 | 3344 |                           | include none of the result's
          1122 | W000 | --ignore 0 --background 2 | include none of the result's
          1122 | 0000 | --background 2            | nothing to score
          1122 | 1222 | --ignore 2 --background 2 | only one of
          1122 | 1222 | --background -1           | at least 0
          1122 | 122  |                           | r.png is 4 x 1, but
          """)
  void unclearInputIsRefused(String result, String truth, String flags, String message)
      throws IOException {
    score(grey("r.png", result), grey("t.png", truth), flags).assertRefused(message);
    assertThat(csv()).doesNotExist();
  }

  @Test
  void theTablesHaveIouDiceAndTheMean() throws IOException {
    Cli run = score(grey("=r, 1.png", "11123"), grey("t.png", "12222"), "").assertSucceeded();

    assertThat(run.out())
        .isEqualToNormalizingWhitespace(
            """
            label result truth overlap IoU Dice
            1 3 1 1 0.3333 0.5000
            2 1 4 1 0.2500 0.4000
            3 1 0 0 0.0000 0.0000
            mean 0.2917 0.4500
            """);
    assertThat(run.err()).contains("only the result has the labels [3]");
    assertThat(Files.readAllLines(csv()))
        .containsExactly(
            "\uFEFFimage,label,iou,dice,result_pixels,truth_pixels,overlap_pixels",
            "\"'=r, 1.png\",1,0.333333333333,0.5,3,1,1",
            "\"'=r, 1.png\",2,0.25,0.4,1,4,1",
            "\"'=r, 1.png\",3,0,0,1,0,0");
  }

  @Test
  void foldersArePairedByStemAndMayMixMasks() throws IOException {
    grey("r/a.png", "1122");
    grey("t/a.tif", "W000");
    grey("r/b.png", "1112");
    grey("t/b.png", "1110");
    grey("r/c.png", "1222");
    grey("t/c.png", "0000");

    Cli run = score(folder.resolve("r"), folder.resolve("t"), "--background 2").assertSucceeded();

    assertThat(run.out())
        .isEqualToNormalizingWhitespace(
            """
            image labels IoU Dice
            a.png 1 0.5000 0.6667
            b.png 1 1.0000 1.0000
            c.png 0 - -
            label images IoU Dice
            1 3 0.5000 0.5556
            mean 2 0.7500 0.8333
            """);
    assertThat(run.err()).contains("its 255 is label 1");
  }

  @Test
  void everyFileNeedsOnePartner() throws IOException {
    Path results = grey("r/a.png", "12").getParent();
    Path truths = grey("t/a.png", "12").getParent();
    score(results, truths.resolve("a.png"), "").assertRefused("two files or two folders");
    score(results, folder.resolve("none"), "").assertRefused("none: no such file");
    grey("t/b.png", "12");
    score(results, truths, "").assertRefused("has no result named b");
    score(truths, results, "").assertRefused("has no truth named b");
    grey("r/a.tif", "12");
    score(results, truths, "").assertRefused("a.png and a.tif", "same stem");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path truth = grey("t.png", "12");
    Cli.run("score", grey("r.png", "12"), truth, "--csv", truth).assertRefused("is an input");
  }

  @Test
  void everyKindOfLabelFileKeepsItsValues() throws IOException {
    byte[] whiteThenBlack = {-1, 0};
    IndexColorModel reordered =
        new IndexColorModel(1, 2, whiteThenBlack, whiteThenBlack, whiteThenBlack);
    assertThat(selfScore(save("bits.png", row(TYPE_BYTE_BINARY, 1, 1, 0)))).isEqualTo("1:2,2,2");
    assertThat(selfScore(save("deep.png", row(TYPE_USHORT_GRAY, 300, 65_535, 0))))
        .isEqualTo("300:1,1,1 65535:1,1,1");
    assertThat(selfScore(save("palette.png", row(TYPE_BYTE_INDEXED, 215, 215, 215, 0, 5))))
        .isEqualTo("5:1,1,1 215:3,3,3");
    assertThat(selfScore(grey("white.png", "WWWW120"))).isEqualTo("1:1,1,1 2:1,1,1 255:4,4,4");
    assertThat(selfScore(save("rgb.png", row(TYPE_INT_RGB, 7, 7, 7, 0, 0, 0))))
        .isEqualTo("7:1,1,1");
    BufferedImage optimized = new BufferedImage(3, 1, TYPE_BYTE_BINARY, reordered);
    optimized.getRaster().setSample(0, 0, 0, 1);
    assertThat(selfScore(save("optimized.png", optimized))).isEqualTo("255:2,2,2");
    assertThat(selfScore(FirstRelease.file("volume-labels.tif")))
        .isEqualTo("3:1440,1440,1440 300:1440,1440,1440");
  }

  @Test
  void aFileThatIsNoLabelImageIsRefused() throws IOException {
    Path labels = grey("r.png", "12");
    Path many = save("many.png", row(TYPE_BYTE_GRAY, IntStream.rangeClosed(1, 65).toArray()));
    score(labels, many, "").assertRefused("many.png", "more than 64 values");
    score(labels, grey("t.jpg", "12"), "").assertRefused("t.jpg", "lossy");
    score(labels, FirstRelease.file("rgb.png"), "").assertRefused("rgb.png", "RGB colours");
    score(labels, Files.writeString(folder.resolve("t.png"), "text"), "").assertRefused("t.png");
  }

  private Cli score(Path result, Path truth, String flags) {
    List<Object> words = new ArrayList<>(List.of("score", result, truth, "--csv", csv()));
    if (flags != null && !flags.isEmpty()) {
      words.addAll(List.of(flags.split(" ", -1)));
    }
    return Cli.run(words.toArray());
  }

  private String selfScore(Path file) throws IOException {
    score(file, file, "").assertSucceeded();
    return counts();
  }

  private Path csv() {
    return folder.resolve("scores.csv");
  }

  private String counts() throws IOException {
    List<String> counts = new ArrayList<>();
    for (var row : CsvRows.read(csv()).rows()) {
      counts.add(row.get("label") + ":" + String.join(",", row.toList().subList(4, 7)));
    }
    return String.join(" ", counts);
  }

  private Path grey(String name, String pixels) throws IOException {
    return save(name, row(TYPE_BYTE_GRAY, pixels.chars().map(ScoreCommandTest::value).toArray()));
  }

  private static int value(int character) {
    return character == 'W' ? 255 : character - '0';
  }

  private static BufferedImage row(int type, int... samples) {
    int width = samples.length / (type == TYPE_INT_RGB ? 3 : 1);
    BufferedImage image = new BufferedImage(width, 1, type);
    image.getRaster().setPixels(0, 0, width, 1, samples);
    return image;
  }

  private Path save(String name, BufferedImage image) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(ImageIO.write(image, name.substring(name.length() - 3), file.toFile())).isTrue();
    return file;
  }
}
