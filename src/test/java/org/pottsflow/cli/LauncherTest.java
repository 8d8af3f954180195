package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script, with stand-ins for Maven and Java. packaging/try runs it with the real ones. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path link;

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    Files.createDirectories(checkout.resolve("src/main"));
    Files.createDirectories(checkout.resolve("images"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("pottsflow"), checkout.resolve("pottsflow"), COPY_ATTRIBUTES);
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/pottsflow"));
    script("jdk/bin/java", "printf '%s\\n' \"$LC_ALL\" \"$@\"");
    script(
        "tools/mvn",
        """
        echo built | tee -a builds
        [ ! -e broken ] || exit 1
        sleep 0.2
        for flag; do case $flag in -Dapplication.jar=*) echo jar >"${flag#*=}" ;; esac; done
        """);
  }

  @Test
  void severalStartsAtOnceBuildOnceAndKeepStandardOutputClean() throws Exception {
    List<Process> starts = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      starts.add(start(Map.of(), "two words", "*"));
    }
    for (Process start : starts) {
      assertThat(finish(start).assertSucceeded().out().lines())
          .doesNotContain("built")
          .endsWith("-jar", checkout.toRealPath() + "/target/pottsflow.jar", "two words", "*");
    }
    assertThat(checkout.resolve("builds")).hasContent("built");
  }

  @Test
  void aStaleJarIsRebuiltAndNotRunIfThatFails() throws Exception {
    finish(start(Map.of())).assertSucceeded();
    Files.setLastModifiedTime(checkout.resolve("target/pottsflow.jar"), FileTime.fromMillis(0));
    Files.createFile(checkout.resolve("broken"));
    Cli run = finish(start(Map.of()));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("the build failed");
  }

  @Test
  void aSourceDatedInTheFutureIsBuiltOnlyOnce() throws Exception {
    FileTime tomorrow = FileTime.from(Instant.now().plus(Duration.ofDays(1)));
    Files.setLastModifiedTime(checkout.resolve("pom.xml"), tomorrow);
    finish(start(Map.of())).assertSucceeded();
    assertThat(finish(start(Map.of())).assertSucceeded().err()).isEmpty();
  }

  @Test
  void theUsersFlagsComeLastAndSoWin() throws Exception {
    Map<String, String> settings =
        Map.of("POTTSFLOW_MEMORY", "8g", "JAVA_OPTS", "-Xmx1g -XX:+UseSerialGC");
    assertThat(finish(start(settings)).out().lines())
        .containsSubsequence("-Xmx8g", "-Xmx1g")
        .doesNotContain("-XX:+UseG1GC");
    finish(start(Map.of("POTTSFLOW_MEMORY", "8 GB"))).assertRefused("POTTSFLOW_MEMORY", "8 GB");
  }

  @Test
  void anAsciiOrMissingLocaleBecomesUtf8() throws Exception {
    for (String locale : List.of("C", "xx_XX.UTF-8")) {
      assertThat(finish(start(Map.of("LANG", locale))).out()).startsWith("C.UTF-8\n");
    }
  }

  private void script(String name, String body) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Process start(Map<String, String> settings, String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(link.toString()).directory(folder.toFile());
    builder.command().addAll(List.of(arguments));
    builder.environment().clear();
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().putAll(settings);
    return builder.start();
  }

  private static Cli finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }
}
