package org.pottsflow.gui.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.gui.Fx;
import org.pottsflow.gui.task.Tasks;
import org.testfx.api.FxToolkit;

class PreferencesTest {
  @TempDir Path folder;

  @Test
  void twoWindowsKeepEachOthersRecentFilesEvenAfterDamage() throws Exception {
    FxToolkit.registerPrimaryStage();
    Files.writeString(folder.resolve("window.properties"), "recent.0=\\u12");
    Tasks tasks = new Tasks();
    Preferences first = new Preferences(folder, tasks);
    Preferences second = new Preferences(folder, tasks);
    Path a = folder.resolve("a = groß.png");
    Path b = folder.resolve("b.png");

    Fx.run(
        () -> {
          first.addRecent(a);
          second.addRecent(b);
          first.addRecent(a);
        });

    Fx.await("both files", () -> first.recent().getValue().size() == 2);
    assertThat(new Preferences(folder, tasks).recent().getValue()).containsExactly(a, b);
  }
}
