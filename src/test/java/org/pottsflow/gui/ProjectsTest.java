package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.file.RecoverySlot;
import org.pottsflow.image.Label;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.Projects;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;

class ProjectsTest extends WindowFixture {
  @Test
  void aSavedProjectReopensFromAMovedFolderAndFromTheRecentFiles() throws IOException {
    Path first = Files.createDirectory(folder.resolve("first"));
    open(TestImages.threeRegions(first.resolve("regions.png")));
    paintBothSides();
    enter("#mu", "0.8");
    byte[] labels = answer().labels().slots();
    assertThat(Fx.get(stage::getTitle)).startsWith("*");
    save(first.resolve("work.pottsflow"));
    assertThat(Fx.get(stage::getTitle)).isEqualTo("work.pottsflow – PottsFlow");
    closeDocument();

    Path moved = Files.move(first, folder.resolve("moved")).resolve("work.pottsflow");
    open(moved);
    assertThat(answer().labels().slots()).isEqualTo(labels);
    Job job = Projects.jobOf(ProjectFiles.read(moved));
    assertThat(new Segmenter(job.image()).segment(job).labels().slots()).isEqualTo(labels);

    closeDocument();
    choose("_File", "Open Recent", "work.pottsflow  –  " + moved.getParent());
    assertThat(answer().job().settings().costs().mu()).isEqualTo(0.8);
  }

  @Test
  void aStoredResultIsShownUntilAnEditAndReturnsWithUndo() throws IOException {
    openThreeRegions();
    byte[] solved = paintBothSides().labels().slots();
    Path file = save(folder.resolve("work.pottsflow"));
    closeDocument();
    Project saved = ProjectFiles.read(file);
    byte[] stored = new byte[solved.length];
    Arrays.fill(stored, (byte) 1);
    ProjectFiles.write(Projects.withResult(saved, stored), file);

    open(file);
    assertThat(answer().labels().slots()).isEqualTo(stored);
    assertThat(text("#status")).startsWith("Result stored by PottsFlow");
    keys(KeyCode.R);
    assertThat(answer().labels().slots()).isEqualTo(solved);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(answer().labels().slots()).isEqualTo(stored);
    stroke(30, 60, 40, 60);
    assertThat(answer().isStored()).isFalse();
  }

  @Test
  void theBackgroundAndTheChannelsAreSaved() throws IOException {
    openThreeRegions();
    assertThat(content().labels()).extracting(Label::name).containsExactly("Object", "Background");
    assertThat(paintBothSides().job().background()).isEqualTo(2);
    choose("#background", "None");
    click("#use-channel-2");
    CostSettings saved =
        ProjectFiles.read(save(folder.resolve("work.pottsflow"))).recipe().settings().costs();
    assertThat(saved.background()).isEqualTo(CostSettings.NO_BACKGROUND);
    assertThat(saved.channels()).containsExactly(0, 2);
  }

  @Test
  void aMissingOrChangedImageOffersToRelink() throws IOException {
    Path image = openThreeRegions();
    byte[] seeds = paintBothSides().job().seeds().slots();
    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    Path renamed = Files.move(image, folder.resolve("renamed.png"));

    dialogs.willChoose(project);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    assertThat(dialogText()).contains("image is missing", "regions.png");
    dialogs.willChoose(renamed);
    reply("Locate…");
    assertThat(answer().job().seeds().slots()).isEqualTo(seeds);
    keys(KeyCode.SHORTCUT, KeyCode.W);
    reply("Save");
    Fx.await("the project closes", () -> !workspace.document().isOpen().get());

    TestImages.threeRegions(renamed, 2);
    dialogs.willChoose(project);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    assertThat(dialogText()).contains("image has changed", "renamed.png");
    reply("Use It Anyway");
    assertThat(answer().job().seeds().slots()).isEqualTo(seeds);
  }

  @Test
  void aProjectWhoseCostsAreGoneStillGivesItsStrokes() throws IOException {
    openThreeRegions();
    byte[] fromStrokes = paintBothSides().labels().slots();
    Path costs = TestImages.stack(folder.resolve("costs.tif"), 2, 1, 1, (x, y, plane) -> plane + x);
    dialogs.willChoose(costs);
    choose("#method", "Costs from a file");
    find("Holds probabilities");
    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    Files.delete(costs);

    dialogs.willChoose(project);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    assertThat(dialogText()).contains("file of costs is missing", "costs.tif");
    reply("Open Without It");

    assertThat(answer().labels().slots()).isEqualTo(fromStrokes);
    assertThat(Fx.get(stage::getTitle)).startsWith("*work.pottsflow");
  }

  @Test
  void unsavedWorkSurvivesCancelAFailedOpenAndAFailedSave() throws IOException {
    openThreeRegions();
    paintBothSides();
    Content work = content();

    requestClose();
    assertThat(dialogText()).contains("Save your work on regions.png?");
    reply("Cancel");
    dialogs.willChoose(Files.writeString(folder.resolve("damaged.pottsflow"), "{"));
    keys(KeyCode.SHORTCUT, KeyCode.O);
    reply("Don't Save");
    assertThat(dialogText()).contains("Cannot open damaged.pottsflow");
    reply("Close");
    dialogs.willChoose(folder.resolve("regions.png/work.pottsflow"));
    keys(KeyCode.SHORTCUT, KeyCode.Q);
    reply("Save");
    assertThat(dialogText()).contains("Cannot save");
    reply("Close");

    assertThat(Fx.get(stage::isShowing)).isTrue();
    assertThat(content()).isSameAs(work);
  }

  @Test
  void workThatTheUserLetGoIsNotOfferedBack() throws IOException {
    openThreeRegions();
    stroke(30, 30, 60, 130);
    Fx.await("an autosave", () -> KilledWindow.hasAutosave(folder.resolve("user")));
    assertThat(RecoverySlot.claimAbandoned(folder.resolve("user")))
        .as("an open window's work")
        .isEmpty();

    requestClose();
    reply("Don't Save");

    Fx.await("the window closes", () -> !stage.isShowing());
    assertThat(folder.resolve("user/recovery")).isEmptyDirectory();
  }

  @Test
  void aKilledWindowsStrokesAreRecovered() throws Exception {
    Path user = folder.resolve("user");
    Process other =
        KilledWindow.start(user, TestImages.threeRegions(folder.resolve("regions.png")));
    try {
      Fx.await("an autosave", () -> Files.exists(user.resolve("ready")) || !other.isAlive());
      assertThat(other.isAlive()).isTrue();
      assertThat(RecoverySlot.claimAbandoned(user)).as("a running process's work").isEmpty();
    } finally {
      other.destroyForcibly().waitFor();
    }
    Fx.run(stage::hide);

    launch(null);
    assertThat(dialogText()).contains("Recover unsaved work?", "regions.png");
    reply("Later");
    choose("_File", "Recover Unsaved Work…");
    reply("Recover");

    Fx.await("the strokes", () -> workspace.document().get().seeds().usedCount() > 0);
    assertThat(content().seeds().slotAt(50, 20, 0)).isEqualTo(2);
    assertThat(Fx.get(stage::getTitle)).isEqualTo("*regions.png – PottsFlow");
  }

  @Test
  void recoveredWorkReturnsToItsProjectUnlessThatIsNewer() throws IOException {
    openThreeRegions();
    paintBothSides();
    Path project = save(folder.resolve("work.pottsflow"));

    recoverCopyOf(project, Duration.ofHours(-1));
    Fx.await("work without a project", () -> stage.getTitle().startsWith("*regions.png"));
    save(folder.resolve("earlier.pottsflow"));

    recoverCopyOf(project, Duration.ofHours(1));
    Fx.await("work in its project", () -> stage.getTitle().startsWith("*work.pottsflow"));
  }

  @Test
  void lostWorkOnAFolderIsNamedAfterTheFolder() throws IOException {
    Path images = Files.createDirectory(folder.resolve("plate 7"));
    TestImages.threeRegions(images.resolve("a.png"));
    TestImages.threeRegions(images.resolve("b.png"));
    dialogs.willChoose(images);
    keys(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
    Fx.await("the folder", () -> stage.getTitle().contains("a.png"));
    paintBothSides();
    Path project = save(folder.resolve("work.pottsflow"));
    try (RecoverySlot lost = RecoverySlot.create(folder.resolve("user"))) {
      ProjectFiles.write(ProjectFiles.read(project), lost.project());
    }
    choose("_File", "Recover Unsaved Work…");
    assertThat(dialogText()).contains("the folder plate 7").doesNotContain("a.png");
    reply("Discard");
  }

  /** Recovers a lost window's autosave, which was made {@code later} than its project. */
  private void recoverCopyOf(Path project, Duration later) throws IOException {
    try (RecoverySlot lost = RecoverySlot.create(folder.resolve("user"))) {
      lost.setOrigin(project);
      ProjectFiles.write(ProjectFiles.read(project), lost.project());
      Instant saved = Files.getLastModifiedTime(project).toInstant();
      Files.setLastModifiedTime(lost.project(), FileTime.from(saved.plus(later)));
    }
    choose("_File", "Recover Unsaved Work…");
    reply("Recover");
  }
}
