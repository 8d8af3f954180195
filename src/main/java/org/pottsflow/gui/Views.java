package org.pottsflow.gui;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.compare.CompareView;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.objects.ObjectsView;
import org.pottsflow.gui.segment.SegmentView;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;

/** The Segment, Objects and Compare tabs. */
final class Views extends TabPane {
  private final Workspace workspace;
  private final Tab segmentTab = tab("Segment");
  private final Tab objectsTab = tab("Objects");
  private final Tab compareTab = tab("Compare");
  private final CompareView compare;
  private final ObjectProperty<@Nullable ObjectsView> objects = new SimpleObjectProperty<>();
  private final ObservableValue<ImagePane> pane;
  private final DoubleProperty magnification = new SimpleDoubleProperty();

  Views(Workspace workspace) {
    this.workspace = workspace;
    getTabs().addAll(List.of(segmentTab, objectsTab, compareTab));
    SegmentView segment = new SegmentView(workspace, isSegmenting());
    compare =
        new CompareView(workspace, compareTab.selectedProperty(), getSelectionModel()::selectFirst);
    segmentTab.setContent(segment);
    compareTab.setContent(compare);
    setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
    pane =
        getSelectionModel()
            .selectedItemProperty()
            .<ImagePane>flatMap(
                tab ->
                    tab.equals(compareTab)
                        ? compare.image()
                        : tab.equals(objectsTab)
                            ? objects.flatMap(
                                view -> workspace.camera().activePlane().map(view::image))
                            : workspace.camera().activePlane().map(segment::image))
            .orElse(segment.image(Plane.XY));
    // A comparison shows this plane alone.
    compareTab
        .selectedProperty()
        .subscribe(
            comparing ->
                workspace
                    .camera()
                    .activePlane()
                    .set(
                        !comparing
                            ? requireNonNullElse(workspace.view().onlyPlane().get(), Plane.XY)
                            : Plane.XY));
    magnification.bind(pane.flatMap(ImagePane::magnification));
    workspace.document().whenOpened(getSelectionModel()::selectFirst);
    Controls.refuseFocus(this);
    Controls.styled(this, "views", Styles.DENSE);
  }

  /**
   * Ties the Objects tab to its tools: choosing one shows the tab, and leaving the tab brings back
   * the brush.
   */
  void useObjectTools(List<Action> tools) {
    ObjectProperty<Toolbox.Tool> tool = workspace.toolbox().tool();
    tool.subscribe(
        now -> {
          if (now.worksOnObjects()) {
            getSelectionModel().select(objectsTab);
          }
        });
    objectsTab
        .selectedProperty()
        .subscribe(
            (before, shown) -> {
              if (shown && objects.get() == null) {
                // Built on first use, because its table would delay the window's opening.
                objects.set(
                    new ObjectsView(
                        workspace,
                        objectsTab.selectedProperty(),
                        tools.stream().map(Action::button).toList()));
                objectsTab.setContent(objects.get());
              }
              if (shown != tool.get().worksOnObjects()) {
                tool.set(shown ? Toolbox.Tool.SELECT : Toolbox.Tool.BRUSH);
              }
            });
  }

  /** Ends the work of the tabs. */
  void close() {
    compare.stop();
    if (objectsTab.getContent() instanceof ObjectsView view) {
      view.close();
    }
  }

  CompareView compare() {
    return compare;
  }

  BooleanExpression isSegmenting() {
    return segmentTab.selectedProperty();
  }

  /** Whether the document's own result is on view, and not a comparison. */
  BooleanExpression showsResult() {
    return compareTab.selectedProperty().not();
  }

  /** The pane that the zoom commands work on. */
  ObservableValue<ImagePane> pane() {
    return pane;
  }

  ReadOnlyDoubleProperty magnification() {
    return magnification;
  }

  private static Tab tab(String title) {
    Tab tab = new Tab(title);
    tab.setId(title.toLowerCase(Locale.ROOT) + "-tab");
    return tab;
  }
}
