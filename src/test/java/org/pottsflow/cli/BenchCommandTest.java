package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.TwoHalves;

class BenchCommandTest {
  @TempDir private Path folder;

  @Test
  void benchWritesWhatSegmentWrites() throws IOException {
    Path image = TwoHalves.image(folder);
    Path report = folder.resolve("report.json");
    Cli.run("segment", image, "--clusters", 2, "-o", folder.resolve("a.png")).assertSucceeded();

    Cli bench =
        Cli.run("bench", image, "--clusters", 2, "-o", folder.resolve("b.png"), "--report", report);

    assertThat(bench.assertSucceeded().out()).startsWith("median ");
    assertThat(folder.resolve("b.png")).hasSameBinaryContentAs(folder.resolve("a.png"));
    JsonObject fields = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
    assertThat(fields.get("solveSeconds").getAsDouble()).isPositive();
  }

  @Test
  void benchNeverOverwritesItsImage() throws IOException {
    Path image = TwoHalves.image(folder);

    Cli.run("bench", image, "--clusters", 2, "-o", image).assertRefused("is an input");
  }
}
