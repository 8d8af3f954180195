package org.pottsflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.Projects;
import org.pottsflow.mark.Seeds;
import org.pottsflow.run.Outputs;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * The rules of Windows that other systems lack: drives, backslashes, and names that ignore case.
 */
class WindowsPathsTest {
  private final FileSystem system =
      Jimfs.newFileSystem(Configuration.windows().toBuilder().setRoots("C:\\", "D:\\").build());

  @AfterEach
  void close() throws IOException {
    system.close();
  }

  @ParameterizedTest
  @CsvSource({"C:\\work\\scans\\a.png, ../scans/a.png", "D:\\scans\\a.png, D:/scans/a.png"})
  void aProjectLinksWithForwardSlashesAndFindsItsImageAgain(String image, String stored)
      throws IOException {
    Path picture = inNewFolder(image);
    AnyFiles.writePicture(new BufferedImage(5, 3, BufferedImage.TYPE_INT_RGB), "png", picture);
    Path file = inNewFolder("C:\\work\\projects\\a.pottsflow");
    ProjectFiles.write(
        Project.on(
            new Page(ImageLink.of(picture, ImageChoice.FIRST), Seeds.empty(new Grid(5, 3))),
            Recipe.BLANK.withLabels(Label.numbered(2)),
            Set.of()),
        file);
    assertThat(Files.readString(file)).contains("\"path\": \"" + stored + "\"");
    assertThat(Projects.jobOf(ProjectFiles.read(file)).image().grid().width()).isEqualTo(5);
  }

  @Test
  void aNameInAnotherCaseIsTheSameFile() throws IOException {
    Path input = Files.writeString(inNewFolder("C:\\work\\Cells.tif"), "pixels");
    Outputs outputs = new Outputs(List.of(input));
    assertThatThrownBy(() -> outputs.claim(system.getPath("c:/WORK/cells.TIF")))
        .hasMessageContaining("is an input");
    outputs.claim(system.getPath("C:\\work\\labels.png"));
    assertThatThrownBy(() -> outputs.claim(system.getPath("C:\\work\\LABELS.png")))
        .hasMessageContaining("two outputs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"CON", "a:b", "what?", "<*>|", "end. ", "..\\up"})
  void anyLabelsNameGivesAFileInItsFolder(String name) throws IOException {
    Path folder = inNewFolder("C:\\work\\masks\\any").getParent();
    AtomicFile.write(
        FileNames.fileOf(folder, Label.of(3).withName(name), "png"), out -> out.write(1));
    assertThat(AnyFiles.names(folder)).singleElement().asString().matches("3(-\\w+)*\\.png");
  }

  private Path inNewFolder(String text) throws IOException {
    Path file = system.getPath(text);
    Files.createDirectories(file.getParent());
    return file;
  }
}
