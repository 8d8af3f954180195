package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarIsStaleTest {
  @ParameterizedTest
  @CsvSource({"-2, false", "-1, false", "0, true", "1, false"})
  void onlyASourceFromBetweenTheBuildAndNowCounts(int days, boolean stale, @TempDir Path folder)
      throws IOException {
    Instant now = Instant.now().minusSeconds(5);
    FileTime built = FileTime.from(now.minus(Duration.ofDays(1)));
    Path jar = Files.setLastModifiedTime(Files.createFile(folder.resolve("a.jar")), built);
    Path sources = Files.createDirectory(folder.resolve("src"));
    Files.setLastModifiedTime(
        Files.createFile(sources.resolve("A.java")),
        FileTime.from(now.plus(Duration.ofDays(days))));
    Files.setLastModifiedTime(sources, built);
    assertThat(JarIsStale.test(jar, List.of(sources))).isEqualTo(stale);
  }
}
