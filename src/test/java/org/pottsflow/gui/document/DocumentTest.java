package org.pottsflow.gui.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.Plane;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Recipe;

class DocumentTest {
  private final Document document = new Document();

  @BeforeEach
  void open() {
    Image image = Image.of(new Grid(30, 20), 8, new float[600]);
    document.open(Content.of(OpenImage.read(ImageSource.of("", image), Recipe.BLANK)), null, false);
  }

  @Test
  void aDeletedLabelsIdIsNotUsedAgainAndItsBiasGoesWithIt() {
    Settings biased =
        Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBias(Map.of(1, 0.5, 2, 1.0)));
    document.edit("Bias", content -> content.withSettings(biased));

    document.deleteLabel(2);
    document.edit("Add", Content::withNewLabel);

    assertThat(document.get().labels()).extracting(Label::id).containsExactly(1, 3);
    assertThat(document.get().settings().costs().bias()).containsOnlyKeys(1);
  }

  @Test
  void aLabelCanBeAddedAfterTheHighestPossibleId() {
    List<Label> labels = List.of(Label.of(1), Label.of(Integer.MAX_VALUE));

    Content content = document.get().withLabels(labels).withNewLabel();

    assertThat(content.labels()).extracting(Label::id).containsExactly(1, Integer.MAX_VALUE, 2);
  }

  @Test
  void aSliderDragUndoesAsOneAndBackToUnmodified() {
    Settings before = document.get().settings();
    for (double mu : new double[] {0.6, 0.7, 0.8}) {
      Settings settings = Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withMu(mu));
      document.adjust("Smoothness", content -> content.withSettings(settings));
    }
    assertThat(document.isModified().get()).isTrue();

    document.undo();

    assertThat(document.get().settings()).isEqualTo(before);
    assertThat(document.isModified().get()).isFalse();
  }

  @Test
  void anEditInTheMiddleOfAStrokeKeepsWhatWasPainted() {
    ImagePoint point = new ImagePoint(5.5, 5.5);
    document.extendStroke(new BrushSweep(Plane.XY, 0, point, point, 1.5, 1.5), slot -> 2);

    document.deleteLabel(1);

    assertThat(document.get().seeds().toMap(document.get().labels()).idAt(5 * 30 + 5)).isEqualTo(2);
  }
}
