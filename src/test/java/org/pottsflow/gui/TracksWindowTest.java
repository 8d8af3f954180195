package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cli.MovingDiscs;

class TracksWindowTest extends WindowFixture {
  @Test
  void aLinkIsBrokenJoinedUndoneAndSaved() throws IOException {
    open(MovingDiscs.image(folder.resolve("series.tif")));
    choose("#method", "Similar appearance");
    stroke(16, MovingDiscs.UPPER_Y, 34, MovingDiscs.UPPER_Y);
    keys(KeyCode.DIGIT2);
    stroke(20, 82, 220, 82);
    click("#objects-tab");
    awaitPage("2 objects");
    click("#track");
    find("2 tracks. Click an object to plot its track; Shift adds more.");
    find("#track-plot");
    showAndPick(2);
    find("Track 1: time points 1 to 6.");
    click("#break-link");
    find("Track 3: time points 3 to 6.");
    assertThat(tracksOfUpperDisc()).containsExactly("1", "1", "3", "3", "3", "3");

    Fx.run(() -> workspace.navigator().showFrame(0));
    awaitPage("Time point 1 of 6");
    awaitPage("2 objects");
    robot.press(KeyCode.SHIFT);
    stroke(MovingDiscs.upperX(0), MovingDiscs.UPPER_Y, MovingDiscs.upperX(0), MovingDiscs.UPPER_Y);
    robot.release(KeyCode.SHIFT);
    find("Track 1: time points 1 to 2. Track 3: time points 3 to 6.");
    click("#join-tracks");
    find("Track 1: time points 1 to 6.");
    assertThat(tracksOfUpperDisc()).containsOnly("1");
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    find("Track 1: time points 1 to 2. Track 3: time points 3 to 6.");
  }

  private void showAndPick(int frame) {
    Fx.run(() -> workspace.navigator().showFrame(frame));
    awaitPage("Time point " + (frame + 1) + " of 6");
    awaitPage("2 objects");
    stroke(
        MovingDiscs.upperX(frame),
        MovingDiscs.UPPER_Y,
        MovingDiscs.upperX(frame),
        MovingDiscs.UPPER_Y);
  }

  /** As the command writes them from the saved project. */
  private List<String> tracksOfUpperDisc() throws IOException {
    Path table = folder.resolve("objects.csv");
    Cli.run(
            "segment",
            save(folder.resolve("work.pottsflow")),
            "--frame",
            "all",
            "--objects",
            table,
            "-o",
            folder.resolve("labels.tif"))
        .assertSucceeded();
    return CsvRows.read(table).rows().stream()
        .filter(row -> row.get("object").equals("1"))
        .map(row -> row.get("track"))
        .toList();
  }
}
