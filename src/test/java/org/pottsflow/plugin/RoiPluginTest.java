package org.pottsflow.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pottsflow.plugin.PluginRuns.stroke;

import ij.ImagePlus;
import ij.Macro;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cli.MovingDiscs;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.measure.ObjectSettings;

class RoiPluginTest {
  private static final List<Roi> STROKES =
      List.of(
          stroke("cell", 16, MovingDiscs.UPPER_Y, 34, MovingDiscs.UPPER_Y, 1),
          stroke("medium", 20, 82, 220, 82, 1));

  @TempDir private Path folder;
  private ImagePlus image;

  @BeforeEach
  void openASeries() {
    image = MovingDiscs.open(MovingDiscs.image(folder.resolve("discs.tif")));
  }

  private static PluginOptions options(SeedModel model, boolean allFrames) {
    return new PluginOptions(model, 0.5, 2, ObjectSettings.DEFAULT, allFrames, true, true);
  }

  @Test
  void aMarkedThingIsFollowedMeasuredAndOutlinedInEveryTimePoint() {
    image.getCalibration().setUnit("mm");
    image.getCalibration().pixelWidth = 2;
    PluginResults results = PluginRuns.run(image, STROKES, options(new ObjectModel(), true));

    assertThat(results.labelImage().getDimensions()).isEqualTo(image.getDimensions());
    assertThat(results.labelImage().getCalibration().pixelWidth).isEqualTo(2);
    assertThat(results.rows()).hasSize(MovingDiscs.FRAMES);
    for (int frame = 0; frame < MovingDiscs.FRAMES; frame++) {
      Map<String, Object> row = results.rows().get(frame);
      assertThat(row).containsEntry("frame", frame + 1).containsEntry("name", "cell");
      assertThat(((Number) row.get("area")).doubleValue())
          .isCloseTo(2 * Math.PI * 18 * 18, within(100.0));
      assertThat(results.rois().get(frame).getPosition()).isEqualTo(frame + 1);
      assertThat(results.rois().get(frame).getBounds().getCenterX())
          .isCloseTo(MovingDiscs.upperX(frame), within(2.0));
    }
  }

  @Test
  void withoutADisplayAMacrosOptionsGiveTheChoices() {
    List<Label> labels = List.of(Label.of(1).withName("cell"), Label.of(2).withName("split add"));
    assertThat(
            askedBy("model=appearance mu=0.25 background=[split add] measure min_size=7", labels))
        .isEqualTo(
            new PluginOptions(
                new AppearanceModel(),
                0.25,
                2,
                new ObjectSettings(false, false, 7),
                false,
                false,
                true));
    assertThat(askedBy("", labels)).isEqualTo(PluginOptions.DEFAULT);
    assertThatThrownBy(() -> askedBy("model=forest", labels)).hasMessageContaining("forest");
    assertThatThrownBy(() -> askedBy("mu=smooth", labels)).hasMessageContaining("numbers");
  }

  private static PluginOptions askedBy(String options, List<Label> labels) {
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    // ImageJ gives options only to the thread of a macro's command.
    thread.setName("Run$_test");
    Macro.setOptions(options);
    try {
      return PluginOptions.DEFAULT.ask(labels, true).orElseThrow();
    } finally {
      Macro.setOptions(null);
      thread.setName(name);
    }
  }

  @Test
  void theRowsSurviveImageJsMeasure() {
    ResultsTable table = new ResultsTable();
    // Measure clears only the table that ImageJ shares.
    Analyzer.setResultsTable(table);
    try {
      PluginRuns.run(image, STROKES, options(new ObjectModel(), true)).addRowsTo(table);
      new Analyzer(image).measure();
      assertThat(table.size()).isEqualTo(MovingDiscs.FRAMES + 1);
      assertThat(table.getStringValue("name", 0)).isEqualTo("cell");
    } finally {
      Analyzer.setResultsTable(null);
    }
  }

  @Test
  void strokesOnAnotherTimePointTeachTheOneOnView() {
    image.setT(4);
    ImagePlus labels =
        PluginRuns.run(image, STROKES, options(new AppearanceModel(), false)).labelImage();
    assertThat(labels.getStackSize()).isEqualTo(1);
    assertThat(labels.getProcessor().get(MovingDiscs.upperX(3), MovingDiscs.UPPER_Y)).isEqualTo(1);
    assertThat(labels.getProcessor().get(170, MovingDiscs.LOWER_Y)).isEqualTo(1);
    assertThat(labels.getProcessor().get(MovingDiscs.upperX(0), MovingDiscs.UPPER_Y)).isZero();
  }

  @Test
  void textAndTheObjectsOfAnEarlierRunAreNoStrokes() {
    Overlay overlay = new Overlay();
    PluginRuns.run(image, STROKES, options(new ObjectModel(), false)).rois().forEach(overlay::add);
    overlay.add(new TextRoi(5, 5, "a caption"));
    image.setOverlay(overlay);
    assertThatThrownBy(() -> RoiPlugin.strokes(image)).hasMessageContaining("no strokes");
    STROKES.forEach(overlay::add);
    assertThat(RoiPlugin.strokes(image)).isEqualTo(STROKES);
  }

  @Test
  void strokesOfOneLabelOrOnNoTimePointAreRefused() {
    PluginOptions options = options(new ObjectModel(), true);
    assertThatThrownBy(() -> PluginRuns.run(image, STROKES.subList(0, 1), options))
        .hasMessageContaining("one label");
    assertThatThrownBy(() -> PluginRuns.run(image, List.of(stroke("cell", 1, 1, 9, 1, 7)), options))
        .hasMessageContaining("time points");
  }

  @Test
  void aWantOfMemoryNamesImageJsOwnSetting() {
    InputException failure =
        assertThrows(InputException.class, () -> Heap.require(5L << 30, "segmenting it", 1L << 30));
    assertThat(PluginCommand.explain(image, failure))
        .startsWith("discs.tif: segmenting it needs")
        .endsWith("Edit > Options > Memory & Threads sets how much.")
        .doesNotContain("Xmx");
  }
}
