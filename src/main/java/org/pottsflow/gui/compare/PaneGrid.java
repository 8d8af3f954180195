package org.pottsflow.gui.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.layout.Region;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Grid;
import org.pottsflow.segmentation.compare.Sweep;

/** The runs side by side, in as many columns as show the image largest. They share one camera. */
final class PaneGrid extends Region {
  private static final double GAP = 6;
  private static final double CAPTIONS = 66;
  private static final double NARROWEST = 150;
  private static final double LEAST_PICTURE = 40;

  private final Workspace workspace;
  private final Timeline timeline;
  private final ObservableValue<Boolean> inView;
  private final List<RunPane> panes = new ArrayList<>();

  PaneGrid(
      Workspace workspace, Timeline timeline, ObservableValue<Boolean> inView, IntConsumer adopt) {
    this.inView = inView;
    this.workspace = workspace;
    this.timeline = timeline;
    IntStream.range(0, Sweep.MAX_RUNS)
        .forEach(run -> panes.add(new RunPane(workspace, run, () -> adopt.accept(run))));
    getStyleClass().add("pane-grid");
    ViewOptions view = workspace.view();
    Stream.<ObservableValue<?>>of(
            timeline.shown(),
            timeline.highlight(),
            inView,
            workspace.document().content().map(Content::labels),
            workspace.preferences().dark(),
            view.image(),
            view.overlay(),
            view.showResult())
        .forEach(input -> input.subscribe(value -> update()));
  }

  ImagePane firstImage() {
    return panes.get(0).image();
  }

  @Override
  public Orientation getContentBias() {
    return Orientation.HORIZONTAL;
  }

  @Override
  protected double computeMinHeight(double width) {
    return GAP + rows(mostColumns(width)) * (CAPTIONS + LEAST_PICTURE + GAP);
  }

  @Override
  protected double computePrefHeight(double width) {
    return computeMinHeight(width);
  }

  @Override
  protected void layoutChildren() {
    int count = getChildren().size();
    int columns = 1;
    for (int more = 2; more <= Math.min(count, mostColumns(getWidth())); more++) {
      if (scale(more) > scale(columns)) {
        columns = more;
      }
    }
    double width = cell(getWidth(), columns);
    double height = cell(getHeight(), rows(columns));
    for (int run = 0; run < count; run++) {
      int row = run / columns;
      double x = GAP + run % columns * (width + GAP);
      panes.get(run).resizeRelocate(x, GAP + row * (height + GAP), width, height);
    }
  }

  private void update() {
    ShownComparison shown = timeline.shown().getValue();
    // An image that is being opened reaches the view before the comparison is dropped.
    if (shown == null
        || !shown.standings().job().image().equals(workspace.document().get().image().pixels())) {
      panes.subList(0, getChildren().size()).forEach(RunPane::clear);
      getChildren().clear();
      return;
    }
    List<RunPane> used = panes.subList(0, shown.standings().sweep().size());
    if (getChildren().size() != used.size()) {
      getChildren().setAll(used);
    }
    // Out of view, the panes would still be drawn for every move of the camera.
    used.forEach(
        inView.getValue() ? pane -> pane.show(shown, timeline.highlight().get()) : RunPane::clear);
  }

  private double scale(int columns) {
    Grid grid = workspace.document().get().image().grid();
    return Math.min(
        cell(getWidth(), columns) / grid.width(),
        (cell(getHeight(), rows(columns)) - CAPTIONS) / grid.height());
  }

  private static int mostColumns(double width) {
    return (int) Math.max(1, (width - GAP) / (NARROWEST + GAP));
  }

  private int rows(int columns) {
    return Math.max(1, (getChildren().size() + columns - 1) / columns);
  }

  private static double cell(double length, int count) {
    return Math.max(0, Math.floor((length - GAP) / count - GAP));
  }
}
