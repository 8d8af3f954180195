package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.Projects;

/** A project's result stays as it was, until the user asks for another. */
class StoredResultTest {
  @TempDir private Path folder;
  private Path project;
  private Path out;

  /** A project whose stored labels no solve would give: they are the right ones in reverse. */
  @BeforeEach
  void saveAProjectOfAnotherRelease() throws IOException {
    project = folder.resolve("work.pottsflow");
    out = folder.resolve("out.png");
    Cli.run(
            "segment",
            Bands.image(folder.resolve("in.png")),
            "--colors",
            Bands.COLORS,
            "--save-project",
            project,
            "-o",
            out)
        .assertSucceeded();
    Project saved = ProjectFiles.read(project);
    byte[] reversed = saved.page().stored().labels().slots().clone();
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = (byte) (4 - reversed[i]);
    }
    ProjectFiles.write(Projects.withResult(saved, reversed), project);
  }

  @Test
  void theStoredLabelsAreWrittenWhateverTheThreads() throws IOException {
    assertThat(Cli.run("segment", project, "--threads", 1, "-o", out).assertSucceeded().out())
        .contains("stored");
    Bands.assertBands(out, 3, 2, 1);
  }

  @ParameterizedTest
  @CsvSource({"--solve", "--mu=0.6", "--max-iterations=900", "--bias=1=0.01"})
  void aFlagAsksForANewSolve(String flag) throws IOException {
    Cli.run("segment", project, flag, "-o", out).assertSucceeded();
    Bands.assertBands(out, 1, 2, 3);
  }

  @Test
  void softLabelsThatWouldContradictTheStoredOnesAreRefused() {
    Cli.run("segment", project, "--soft", folder.resolve("u.tif"), "-o", out)
        .assertRefused("--solve");
  }

  @Test
  void aProjectThatAnotherProgramEditedIsSolvedAgain() throws Exception {
    String text = Files.readString(project);
    String body = text.substring(text.indexOf('\n') + 1).replace("\"mu\": 0.5", "\"mu\": 0.7");
    String sum =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(body.getBytes(UTF_8)));
    Files.writeString(
        project,
        text.substring(0, text.indexOf('\n') + 1).replaceFirst("\\p{XDigit}{64}", sum) + body);
    Cli.run("segment", project, "-o", out).assertSucceeded();
    Bands.assertBands(out, 1, 2, 3);
  }

  @Test
  void theSampleOfVersionTwoGivesItsLabelsAndSettings() throws IOException {
    Path sample = Path.of("src/test/resources/org/pottsflow/io/project/1.1.0/result.pottsflow");
    Path report = folder.resolve("report.json");
    Cli.run("segment", sample, "--report", report, "-o", out).assertSucceeded();
    JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
    assertThat(json.get("resultVersion").getAsString()).isEqualTo("1.1.0");
    assertThat(json.getAsJsonObject("settings").get("channels").toString()).isEqualTo("[1,3]");
    int[] ids = AnyFiles.readPicture(out).getRaster().getSamples(0, 0, 40, 24, 0, (int[]) null);
    assertThat(ids)
        .isEqualTo(IntStream.range(0, ids.length).map(i -> i % 40 < 20 ? 3 : 0).toArray());
  }

  @Test
  void aProjectOfVersionOneWarnsThatItHasNoResult() {
    assertThat(FirstRelease.run("segment IN/object.pottsflow -o OUT/out.png", folder).err())
        .contains("holds no result");
  }
}
