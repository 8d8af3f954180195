package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.DicomFile;
import org.pottsflow.segmentation.Segmentation;

class ImportingTest extends WindowFixture {
  @Test
  void aFolderWithSeveralSeriesAsksWhichToOpen() throws IOException {
    Path scans = Files.createDirectory(folder.resolve("scans"));
    for (int z = 0; z < 5; z++) {
      Files.write(scans.resolve("IM" + z), DicomFile.slice(z < 2 ? "1.1" : "1.2", z, z, z));
    }
    OpenImage before = content().image();
    dialogs.willChoose(scans);
    choose("_File", "Open Folder…", "2   MR (3 x 2, 3 files)");
    reply("Open");
    awaitImageOtherThan(before);
    assertThat(content().image().grid().depth()).isEqualTo(3);
  }

  @Test
  void anAmbiguousMaskAsksWhichValuesAreNoSeeds() throws IOException {
    openThreeRegions();
    dialogs.willChoose(
        TestImages.stack(
            folder.resolve("mask.tif"), 1, 1, 1, (x, y, plane) -> x == 30 ? 1 : x == 130 ? 0 : 2));
    choose("_File", "Import Seeds…", "#unlabelled");
    type("2, 3");
    reply("Import");
    assertThat(answer().job().seeds().counts())
        .containsExactly(TestImages.HEIGHT, TestImages.HEIGHT);
    assertThat(answer().job().background()).isEqualTo(2);
  }

  @Test
  void thePixelSizeReachesTheExportsWithoutANewSolveAndIsUndone() throws IOException {
    openThreeRegions();
    Segmentation solved = paintBothSides();
    choose("_Edit", "Pixel Size…", "#size-x");
    keys(KeyCode.HOME);
    type("0.");
    reply("Set");
    Fx.await("the size", () -> workspace.document().get().image().grid().spacing().y() == 0.1);
    assertThat(answer()).isSameAs(solved);

    dialogs.willChoose(folder.resolve("labels.tif"));
    keys(KeyCode.SHORTCUT, KeyCode.E);
    awaitNotice("Exported labels.tif");
    assertThat(AnyFiles.header(folder.resolve("labels.tif")).grid().spacing().x()).isEqualTo(0.1);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(content().image().grid().spacing()).isEqualTo(Spacing.PIXELS);
  }
}
