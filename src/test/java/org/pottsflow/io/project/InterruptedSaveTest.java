package org.pottsflow.io.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.NeedsPosix;
import org.pottsflow.io.OnDisk;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@OnDisk
class InterruptedSaveTest {
  @TempDir Path folder;

  /** Saves a changed project over the one at a path, and stalls when half of it is on the disk. */
  static final class StallingSave {
    private StallingSave() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      Project changed = Projects.withSource(ProjectFiles.read(file), new ClusterSource(), null);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      ProjectFiles.content(changed, file).writeTo(whole);
      AtomicFile.write(
          file,
          out -> {
            out.write(whole.toByteArray(), 0, whole.size() / 2);
            out.flush();
            System.out.println("half written");
            while (true) {
              LockSupport.park();
            }
          });
    }
  }

  private void assertProjectSurvives(Consumer<Process> ending) throws Exception {
    Path file = folder.resolve("a.pottsflow");
    ProjectFiles.write(Projects.on(Projects.link(Path.of("a.png"), 0, "0".repeat(64))), file);
    byte[] earlier = Files.readAllBytes(file);
    Process saver =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                StallingSave.class.getName(),
                file.toString())
            .start();
    try (BufferedReader output = saver.inputReader()) {
      assertThat(output.readLine()).isEqualTo("half written");
    } finally {
      ending.accept(saver);
      saver.waitFor();
    }
    assertThat(file).hasBinaryContent(earlier);
    assertThat(ProjectFiles.read(file).recipe().source()).isEqualTo(new AppearanceModel());
  }

  @Test
  void aProcessKilledDuringASaveLeavesTheEarlierProjectWhole() throws Exception {
    assertProjectSurvives(Process::destroyForcibly);
  }

  @Test
  @NeedsPosix
  void aProcessAskedToEndAlsoRemovesItsTemporaryFile() throws Exception {
    assertProjectSurvives(Process::destroy);
    assertThat(AnyFiles.names(folder)).containsExactly("a.pottsflow");
  }
}
