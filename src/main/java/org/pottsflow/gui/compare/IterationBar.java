package org.pottsflow.gui.compare;

import atlantafx.base.theme.Styles;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.segmentation.compare.ComparisonState;

/** The slider that shows all panes at an earlier iteration, and the switch for differences. */
final class IterationBar extends HBox {
  private final Timeline timeline;
  private final Label position = new Label();
  private final Slider slider = Controls.styled(new Slider(), Styles.SMALL);
  private final CheckBox highlight = new CheckBox();
  private boolean following;

  IterationBar(Timeline timeline) {
    this.timeline = timeline;
    position.setId("iteration-text");
    position.setMinWidth(160);
    slider.setId("iteration");
    slider.setBlockIncrement(1);
    slider.setTooltip(
        Controls.tooltip(
            "Go back to see α at work: the runs end alike, but differ on the way there."));
    slider
        .valueProperty()
        .subscribe(
            (before, now) -> {
              if (!following) {
                timeline.moveTo((int) Math.round(now.doubleValue()));
              }
            });
    HBox.setHgrow(slider, Priority.ALWAYS);
    highlight.setId("highlight");
    highlight.setMinWidth(Region.USE_PREF_SIZE);
    highlight.selectedProperty().bindBidirectional(timeline.highlight());
    highlight.setTooltip(Controls.tooltip("Click a row of the table to choose another reference."));
    timeline.shown().subscribe(this::show);
    getChildren().addAll(position, slider, highlight);
    Controls.styled(this, "row", "slice-bar");
  }

  private void show(@Nullable ShownComparison shown) {
    if (shown == null) {
      return;
    }
    ComparisonState standings = shown.standings();
    position.setText(
        "Iteration " + shown.moment().iteration() + " of " + standings.latest().iteration());
    highlight.setText(
        "Highlight differences from " + standings.sweep().title(shown.moment().reference()));
    following = true;
    slider.setMax(standings.history().size() - 1);
    if (!slider.isValueChanging()) {
      slider.setValue(timeline.position(standings));
    }
    following = false;
  }
}
