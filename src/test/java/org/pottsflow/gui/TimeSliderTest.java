package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cli.MovingDiscs;
import org.pottsflow.io.project.ProjectFiles;

class TimeSliderTest extends WindowFixture {
  @BeforeEach
  void openSeries() {
    open(MovingDiscs.image(folder.resolve("series.tif")));
  }

  @Test
  void aThingIsFollowedWhereverTheSliderGoesAndTheButtonWritesEveryTimePoint() throws IOException {
    keys(KeyCode.RIGHT);
    awaitPage("Time point 2 of 6");
    paintUpperDisc(1);
    keys(KeyCode.DIGIT2);
    stroke(20, 82, 220, 82);
    find("Strokes on 2");

    click("#frame");
    Fx.await("the middle", () -> workspace.document().get().image().frame() > 1);
    int frame = content().image().frame();
    assertThat(idAt(MovingDiscs.upperX(frame), MovingDiscs.UPPER_Y)).isEqualTo(1);
    assertThat(idAt(MovingDiscs.upperX(1), MovingDiscs.UPPER_Y)).isEqualTo(2);
    assertThat(content().seeds().usedCount()).isZero();

    Path out = folder.resolve("out");
    click("#segment-all-time-points");
    dialogs.willChoose(out);
    reply("Choose Folder…");
    find("1 file segmented, with 6 objects");
    reply("Close");
    MovingDiscs.assertLabelOne(
        out.resolve("series.tif"), (x, y, t) -> MovingDiscs.inUpper(x, y, t) ? 1 : 0);
    assertThat(CsvRows.read(out.resolve("objects.csv")).texts("frame"))
        .containsExactly("1", "2", "3", "4", "5", "6");
    Cli.run(
            "segment",
            save(folder.resolve("work.pottsflow")),
            "--frame",
            "all",
            "-o",
            folder.resolve("command.tif"))
        .assertSucceeded();
    assertThat(out.resolve("series.tif")).hasSameBinaryContentAs(folder.resolve("command.tif"));
  }

  @Test
  void strokesOnSeveralTimePointsAreKeptLearntFromAndUndoneWhereTheyWereMade() {
    choose("#method", "Similar appearance");
    paintUpperDisc(0);
    keys(KeyCode.SHIFT, KeyCode.RIGHT);
    keys(KeyCode.SHIFT, KeyCode.RIGHT);
    awaitPage("Time point 3 of 6");
    keys(KeyCode.DIGIT2);
    stroke(20, 82, 220, 82);
    keys(KeyCode.SHIFT, KeyCode.RIGHT);
    awaitPage("Time point 4 of 6");
    assertThat(idAt(170, MovingDiscs.LOWER_Y)).isEqualTo(1);

    keys(KeyCode.SHORTCUT, KeyCode.Z);
    find("Time point 3 of 6");
    find("Strokes on 1");
    keys(KeyCode.SHORTCUT, KeyCode.Y);
    byte[] labels = answer().labels().slots();
    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    open(project);
    find("Strokes on 1, 3");
    assertThat(answer().isStored()).isTrue();

    // A step is no edit, and saving from elsewhere keeps the stored result.
    keys(KeyCode.SHIFT, KeyCode.LEFT);
    awaitPage("Time point 2 of 6");
    assertThat(answer().isStored()).isFalse();
    assertThat(Fx.get(stage::getTitle)).doesNotStartWith("*");
    save(project);
    assertThat(ProjectFiles.read(project).atFrame(2).page().stored().labels().slots())
        .isEqualTo(labels);
  }

  @Test
  void aThingInABoxIsFollowedBeforeAndAfterItIsKept() {
    keys(KeyCode.M);
    int x = MovingDiscs.upperX(0);
    stroke(x - 22, MovingDiscs.UPPER_Y - 22, x + 22, MovingDiscs.UPPER_Y + 22);
    for (boolean keep : new boolean[] {true, false}) {
      keys(KeyCode.RIGHT);
      keys(KeyCode.RIGHT);
      awaitPage("Time point 3 of 6");
      assertThat(idAt(MovingDiscs.upperX(2), MovingDiscs.UPPER_Y)).isEqualTo(1);
      assertThat(idAt(170, MovingDiscs.LOWER_Y)).isEqualTo(2);
      if (keep) {
        keys(KeyCode.LEFT);
        keys(KeyCode.LEFT);
        awaitPage("Time point 1 of 6");
        answer();
        keys(KeyCode.K);
        stroke(x, MovingDiscs.UPPER_Y, x, MovingDiscs.UPPER_Y);
        Fx.await("it is kept", () -> !workspace.document().get().marks().confine());
      }
    }
  }

  @Test
  void undoHoldsNoPixelsOfTheTimePointsThatWereLeft() {
    paintUpperDisc(0);
    WeakReference<float[]> first = new WeakReference<>(content().image().pixels().channel(0));
    for (int frame = 1; frame < 4; frame++) {
      keys(KeyCode.RIGHT);
      awaitPage("Time point " + (frame + 1) + " of 6");
      paintUpperDisc(frame);
    }
    Fx.await(
        "the first time point is collected",
        () -> {
          System.gc();
          return first.get() == null;
        });
    find("Strokes on 1, 2, 3, 4");
  }

  private void paintUpperDisc(int frame) {
    keys(KeyCode.DIGIT1);
    stroke(
        MovingDiscs.upperX(frame) - 9,
        MovingDiscs.UPPER_Y,
        MovingDiscs.upperX(frame) + 9,
        MovingDiscs.UPPER_Y);
  }

  private int idAt(int x, int y) {
    return answer().labels().idAt(y * MovingDiscs.WIDTH + x);
  }
}
