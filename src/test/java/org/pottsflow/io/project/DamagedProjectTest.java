package org.pottsflow.io.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.image.InputException;
import org.pottsflow.io.OnDisk;
import org.pottsflow.io.Sha256;
import org.pottsflow.io.image.ImageLink;

class DamagedProjectTest {
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "[]",
          "{}",
          "[[1]]",
          "\"\"",
          "\"\\u0000\"",
          "\"/\"",
          "\"..\"",
          "0",
          "-1",
          "0.5",
          "1e999",
          "30000",
          "2147483647",
          "99999999999",
          "\"AAAA\"",
          "\"stack\"",
          "\"a\\nb\"",
          "NaN",
          "",
          "[".repeat(20_000));

  private Path file;
  private String saved;

  @BeforeEach
  void save(@TempDir Path folder) throws IOException {
    file = folder.resolve("a.pottsflow");
    ImageLink image = Projects.link(folder.resolve("a.png"), 0, "0".repeat(64));
    ProjectFiles.write(
        Projects.withSource(
            Projects.on(image), new ExampleSource(Projects.BLANK, Projects.seeds()), image),
        file);
    saved = Files.readString(file);
  }

  /** Writes text with a fitting checksum, as a faulty program would. */
  private void writeSealed(String text) throws IOException {
    byte[] body = text.substring(text.indexOf('\n') + 1).getBytes(UTF_8);
    String checksum = HexFormat.of().formatHex(Sha256.start().digest(body));
    replaceFile(text.replaceFirst("[0-9a-f]{64}", checksum).getBytes(UTF_8));
  }

  /** Some file systems wait for the disk whenever a file is truncated. */
  private void replaceFile(byte[] content) throws IOException {
    Files.delete(file);
    Files.write(file, content);
  }

  private void assertCleanRefusal(Throwable failure) {
    assertThat(failure).isInstanceOf(InputException.class).hasMessageStartingWith(file + ": ");
    assertThat(failure.getMessage()).hasLineCount(1).doesNotContain("Exception", "null");
  }

  private void assertRefused(String cause) {
    assertThatThrownBy(() -> ProjectFiles.read(file))
        .satisfies(this::assertCleanRefusal)
        .hasMessageContaining(cause);
  }

  @Test
  void aNewerVersionIsNamedHoweverItIsLaidOut() throws IOException {
    Files.writeString(file, saved.replaceFirst("\"version\": \\d+", "\"version\": 120"));
    assertRefused("a newer PottsFlow saved this project, in format version 120");
    Files.writeString(file, "{\n \"version\":99,\n \"format\":\"pottsflow\"}");
    assertRefused("format version 99");
  }

  @Test
  @OnDisk
  void otherFilesAreRefusedWithTheirCause() throws IOException {
    Files.writeString(file, "");
    assertRefused("the file is empty");
    Files.writeString(file, "{\"type\": \"FeatureCollection\"}");
    assertRefused("not a PottsFlow project");
    Files.writeString(file, saved.substring(0, saved.length() / 2));
    assertRefused("the project is damaged: its checksum does not match");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(257_000_000);
    }
    assertRefused("larger than the 256 MB");
    Files.delete(file);
    assertRefused("no such file");
    Files.createDirectory(file);
    assertRefused("it is a folder");
  }

  @Test
  void windowsLineEndsAreNoDamage() throws IOException {
    Files.writeString(file, saved.replace("\n", "\r\n"));
    assertThat(ProjectFiles.read(file).recipe().labels()).isEqualTo(Projects.LABELS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "alpha": 0.25 | "alpha": 1.5      | alpha must be in [0, 1], but was 1.5
          "mu"          | "nu"              | "mu" is not a number
          "id": 5       | "id": 2           | two labels have the same id
          "width": 12   | "width": 11       | the seeds do not fit 11 x 7 pixels
          "width": 12   | "width": 13       | the seeds do not fit 13 x 7 pixels
          "depth": 1    | "depth": 10000000 | the seeds do not fit 12 x 7 x 10000000 pixels
          "xy"          | "zz"              | "plane" is not xy, xz or yz
          "slice": 0    | "slice": 3        | a box or a kept object lies outside the image
          "label": 5    | "label": 6        | a box or a kept object belongs to no label
          "x": 8        | "x": 10           | "box" is not within the image
          """)
  void aWrongValueIsNamed(String right, String wrong, String cause) throws IOException {
    writeSealed(saved.replace(right, wrong));
    assertRefused(cause);
  }

  @Test
  void everyFlippedBitAndEveryCutIsRefused() throws IOException {
    Random random = new Random(1);
    byte[] whole = saved.getBytes(UTF_8);
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= (byte) (1 << random.nextInt(8));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        replaceFile(damaged);
        assertCleanRefusal(catchThrowable(() -> ProjectFiles.read(file)));
      }
    }
  }

  @Test
  void behindAFittingChecksumAnyChangeOpensOrIsCleanlyRefused() throws IOException {
    Random random = new Random(2);
    List<MatchResult> tokens =
        Pattern.compile("\"(\\\\.|[^\"])*\"|[-\\w.]+|\\S")
            .matcher(saved)
            .region(saved.indexOf('\n'), saved.length())
            .results()
            .toList();
    int refusals = 0;
    for (int trial = 0; trial < 1500; trial++) {
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      StringBuilder text = new StringBuilder(saved);
      if (trial % 3 == 0) {
        text.setCharAt(random.nextInt(token.start(), token.end()), (char) random.nextInt(32, 127));
      } else {
        text.replace(token.start(), token.end(), VALUES.get(random.nextInt(VALUES.size())));
      }
      writeSealed(text.toString());
      Throwable failure = catchThrowable(() -> ProjectFiles.read(file));
      if (failure != null) {
        assertCleanRefusal(failure);
        assertThat(failure).hasMessageNotContaining("checksum does not match");
        refusals++;
      }
    }
    assertThat(refusals).isBetween(1000, 1490);
  }
}
