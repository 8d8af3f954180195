package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.gui.document.Traces;
import org.pottsflow.mark.Seeds;
import org.pottsflow.potts.Progress;

class SolvingTest extends WindowFixture {
  @BeforeEach
  void paint() throws IOException {
    openThreeRegions();
    paintBothSides();
    click("#solver .title");
  }

  @Test
  void withLiveOffEachStepIsOneIterationAndRunFinishes() {
    List<Progress> earlier = answer().trace();
    click("#live .thumb");
    click("Exactly as published");
    assertThat(text("#status")).isEqualTo("Out of date");
    assertThat(text("#hint")).contains("press Run");

    for (int step = 1; step <= 3; step++) {
      click("#single-step");
      awaitStatus("Paused: iteration " + step);
    }
    assertThat(traces().present()).hasSize(3);
    assertThat(traces().previous()).isEqualTo(earlier);
    click("#run");

    assertThat(answer().iterations()).isGreaterThan(3);
    assertThat(text("#status")).startsWith("Converged on ADE");
  }

  @Test
  void anEndlessRunPausesAndStopsAndIsNotExported() {
    enter("#max-iterations", "2e9");
    enter("#gap", "0");
    awaitStatus("Solving: iteration");
    click("#pause");
    awaitStatus("Paused");
    dialogs.willChoose(folder.resolve("labels.png"));
    keys(KeyCode.SHORTCUT, KeyCode.E);
    awaitStatus("Solving");

    keys(KeyCode.ESCAPE);

    awaitStatus("Stopped");
    assertThat(dialogText()).contains("Nothing was exported");
    assertThat(folder.resolve("labels.png")).doesNotExist();
  }

  @Test
  void closingAsksAboutAnExportThatIsStillWaiting() {
    enter("#max-iterations", "2e9");
    enter("#gap", "0");
    dialogs.willChoose(folder.resolve("labels.png"));
    keys(KeyCode.SHORTCUT, KeyCode.E);
    awaitNotice("The export will be written when the run has finished");

    keys(KeyCode.SHORTCUT, KeyCode.W);
    assertThat(dialogText()).contains("An export has not been written yet");
    reply("Cancel");
    keys(KeyCode.SHORTCUT, KeyCode.W);
    reply("Skip the Export");
    reply("Don't Save");

    Fx.await("the image closes", () -> !workspace.document().isOpen().get());
    assertThat(openStages()).containsExactly(stage);
    assertThat(folder.resolve("labels.png")).doesNotExist();
  }

  @Test
  void theStatusNamesTheIterationLimitAndBadSettingsAreRefusedInPlace() {
    enter("#max-iterations", "7");
    enter("#gap", "0");
    enter("#alpha", "1.5");
    find("alpha must be in [0, 1], but was 1.5");
    enter("#alpha", "0.25");

    assertThat(answer().job().settings().solver().alpha()).isEqualTo(0.25);
    assertThat(text("#status")).startsWith("Reached the iteration limit: 7 iterations");
  }

  @Test
  void aJobThatFailsKeepsTheStrokesAndSaysWhyOnce() {
    Seeds seeds = content().seeds();
    dialogs.willChoose(
        TestImages.stack(folder.resolve("costs.tif"), 2, 1, 1, (x, y, plane) -> plane - x));
    choose("#method", "Costs from a file");

    click("Holds probabilities");

    assertThat(dialogText()).contains("Your strokes are kept", "cannot hold probabilities");
    assertThat(content().seeds()).isSameAs(seeds);
    reply("Close");
    stroke(20, 20, 25, 25);
    awaitStatus("Failed");
    assertThat(openStages()).containsExactly(stage);
    click("#run");
    assertThat(dialogText()).contains("cannot hold probabilities");
  }

  private static List<javafx.stage.Window> openStages() {
    return Fx.get(
        () -> javafx.stage.Window.getWindows().stream().filter(Stage.class::isInstance).toList());
  }

  private Traces traces() {
    return Fx.get(workspace.solving().traces()::getValue);
  }

  private void awaitStatus(String start) {
    Fx.await(start, () -> workspace.solving().status().getValue().startsWith(start));
  }
}
