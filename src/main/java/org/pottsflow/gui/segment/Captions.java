package org.pottsflow.gui.segment;

import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignL;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.HeatLayer;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Segmentation;

/** The captions over the image: a hint at the next step, and the legend of a map. */
public final class Captions {
  static final double MARGIN = 14;

  private Captions() {}

  /** A view with the hint floating over it. */
  public static StackPane over(Node view, Workspace workspace) {
    return over(view, hint(workspace));
  }

  static StackPane over(Node view, Node hint) {
    StackPane captioned = new StackPane(view, hint);
    captioned.setMinSize(0, 120);
    return captioned;
  }

  static Node hint(Workspace workspace) {
    SolveController solving = workspace.solving();
    Label hint = new Label("", new FontIcon(MaterialDesignL.LIGHTBULB_ON_OUTLINE));
    hint.setId("hint");
    hint.setWrapText(true);
    hint.textProperty()
        .bind(
            Bindings.createStringBinding(
                () ->
                    toolHint(workspace)
                        .or(workspace.document().get()::missingStep)
                        .orElseGet(() -> advice(workspace)),
                workspace.toolbox().tool(),
                workspace.toolbox().drawing(),
                workspace.document().content(),
                workspace.view().showResult(),
                workspace.view().mode(),
                workspace.toolbox().labelId(),
                solving.state(),
                solving.answer(),
                solving.result(),
                solving.live()));
    return floating(hint, Pos.TOP_CENTER, hint.textProperty().isNotEmpty());
  }

  static Node legend(Workspace workspace, HeatMaps heatMaps) {
    ObjectProperty<ViewOptions.Mode> mode = workspace.view().mode();
    BooleanBinding cost = mode.isEqualTo(ViewOptions.Mode.COST);
    ObservableValue<String> name = workspace.ofSelectedLabel(label -> label.name(), "");
    Label low = new Label();
    Label high = new Label();
    low.textProperty()
        .bind(
            Bindings.when(cost).then(Bindings.concat("Cost of ", name, ": low")).otherwise("Sure"));
    high.textProperty().bind(Bindings.when(cost).then("high").otherwise("Unsure: paint here"));
    BooleanBinding shown =
        Bindings.createBooleanBinding(() -> heatMaps.layer().getValue() != null, heatMaps.layer());
    HBox legend = Controls.row(low, new Rectangle(90, 10, HeatLayer.gradient()), high);
    legend.setId("legend");
    return floating(legend, Pos.BOTTOM_CENTER, shown.and(workspace.view().showResult()));
  }

  /** How to use the selected tool, until it has been used. */
  private static Optional<String> toolHint(Workspace workspace) {
    Content content = workspace.document().get();
    Marks marks = content.marks();
    boolean guessed =
        content.image().grid().isVolume()
            && marks.enclosures().stream().anyMatch(one -> one.contours().size() == 1);
    return Optional.ofNullable(
        switch (workspace.toolbox().tool().get()) {
          case BOX, LASSO ->
              guessed
                  ? "To set its depth, draw around the thing in a second view"
                  : marks.isEmpty() ? "Draw closely around a thing" : null;
          case POLYGON ->
              workspace.toolbox().drawing().get()
                  ? "Double-click or press Enter to close the polygon; Esc drops it"
                  : null;
          case KEEP ->
              marks.kept().isEmpty() && content.missingStep().isEmpty()
                  ? "Click a finished object to keep it"
                  : null;
          default -> null;
        });
  }

  private static String advice(Workspace workspace) {
    SolveController solving = workspace.solving();
    Segmentation answer = solving.answer().getValue();
    if (!workspace.view().showResult().get()) {
      return "The result is hidden: press S to show it";
    }
    if (solving.state().get() == SolveController.State.RUNNING
        && solving.result().getValue() == null
        && workspace.document().get().followsAnotherTimePoint()) {
      return "Following the objects through the time points in between…";
    }
    if (answer == null) {
      return !solving.live().get() && solving.state().get() == SolveController.State.IDLE
          ? "Live is off: press Run to update the result"
          : "";
    }
    if (answer.isStored() && workspace.view().mode().get() != ViewOptions.Mode.RESULT) {
      return "A stored result has no map: press Run to solve again";
    }
    if (!answer.warnings().isEmpty()) {
      return "Note: " + Messages.WORDING.line(answer.warnings().get(0));
    }
    int selected = workspace.toolbox().labelId().get();
    return workspace.view().mode().get() == ViewOptions.Mode.COST
            && answer.labels().labels().stream().noneMatch(label -> label.id() == selected)
        ? "This label takes no part yet, so it has no cost map"
        : "";
  }

  private static Node floating(Region pill, Pos place, ObservableValue<Boolean> shown) {
    pill.setMouseTransparent(true);
    pill.setMinWidth(0);
    pill.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
    StackPane.setAlignment(pill, place);
    StackPane.setMargin(pill, new Insets(MARGIN));
    return Controls.showWhen(Controls.styled(pill, "pill"), shown);
  }
}
