package org.pottsflow.gui;

import atlantafx.base.theme.Styles;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.pottsflow.gui.compare.CompareView;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.segment.SegmentView;
import org.pottsflow.gui.viewer.ImagePane;

/** The Segment and Compare tabs. */
final class Views extends TabPane {
  private final CompareView compare;
  private final BooleanExpression segmenting;
  private final ObservableValue<ImagePane> pane;
  private final DoubleProperty magnification = new SimpleDoubleProperty();

  Views(Workspace workspace) {
    SegmentView segment = new SegmentView(workspace);
    segmenting = getSelectionModel().selectedIndexProperty().lessThan(1);
    compare = new CompareView(workspace, segmenting.not(), getSelectionModel()::selectFirst);
    getTabs().add(new Tab("Segment", segment));
    getTabs().add(new Tab("Compare", compare));
    getTabs().get(0).setId("segment-tab");
    getTabs().get(1).setId("compare-tab");
    setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);

    pane = segmenting.flatMap(first -> first ? null : compare.image()).orElse(segment.image());
    magnification.bind(pane.flatMap(ImagePane::magnification));
    workspace
        .document()
        .content()
        .map(Content::image)
        .subscribe(image -> getSelectionModel().selectFirst());
    Controls.styled(this, "views", Styles.DENSE);
  }

  CompareView compare() {
    return compare;
  }

  BooleanExpression isSegmenting() {
    return segmenting;
  }

  /** The pane that the zoom commands work on. */
  ObservableValue<ImagePane> pane() {
    return pane;
  }

  ReadOnlyDoubleProperty magnification() {
    return magnification;
  }
}
