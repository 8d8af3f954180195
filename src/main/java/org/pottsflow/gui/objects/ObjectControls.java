package org.pottsflow.gui.objects;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The tools for objects, and the settings that make regions into objects. */
final class ObjectControls extends VBox {
  private final Document document;

  ObjectControls(Workspace workspace, List<? extends Node> tools) {
    document = workspace.document();
    ObservableValue<ObjectSettings> settings = document.content().map(Content::objects);
    CheckBox split =
        Controls.check(
            "Split touching",
            settings.map(ObjectSettings::split),
            on -> change("Split Touching", now -> now.withSplit(on)));
    split.setId("split");
    split.setTooltip(
        Controls.tooltip("Part roundish objects that touch, by their shape and the image's edges"));
    CheckBox fill =
        Controls.check(
            "Fill holes",
            settings.map(ObjectSettings::fillHoles),
            on -> change("Fill Holes", now -> now.withFillHoles(on)));
    fill.setId("fill-holes");
    fill.setTooltip(Controls.tooltip("Give an object the background that it encloses"));
    fill.disableProperty()
        .bind(
            document
                .content()
                .map(now -> now.settings().costs().background() == CostSettings.NO_BACKGROUND));
    NumberControl least =
        new NumberControl(
            "min-size",
            "Least size",
            "Objects of fewer pixels than this are dropped",
            settings.map(ObjectSettings::minSize),
            size -> change("Least Size", now -> now.withMinSize((int) Math.ceil(size))));

    ObservableValue<Counting> counting = settings.map(ObjectSettings::counting);
    NumberControl most =
        new NumberControl(
            "max-size",
            "Greatest size",
            "Objects of more pixels than this are dropped; 0 keeps them all",
            counting.map(Counting::maxSize),
            size -> count("Greatest Size", now -> now.withMaxSize((int) size)));
    CheckBox border =
        Controls.check(
            "Drop at border",
            counting.map(Counting::excludeBorder),
            on -> count("Drop at Border", now -> now.withExcludeBorder(on)));
    border.setId("exclude-border");
    border.setTooltip(Controls.tooltip("Drop the objects that touch the image's border"));
    CheckBox track =
        Controls.check(
            "Track", counting.map(Counting::track), on -> count("Track", now -> now.withTrack(on)));
    track.setId("track");
    track.setTooltip(Controls.tooltip("Link the objects through all time points"));
    Controls.showWhen(track, document.has(now -> now.image().frames() > 1));
    Button clear = new Button("Clear");
    clear.setId("clear-edits");
    clear.setTooltip(
        Controls.tooltip("Take back all the touch-ups, cuts, joins and links on this image"));
    clear.setOnAction(event -> document.edit("Remove All Touch-ups", Content::withoutTouchUps));
    clear.disableProperty().bind(document.content().map(now -> now.withoutTouchUps().equals(now)));
    HBox byHand = Controls.row(tools.toArray(Node[]::new));
    byHand.getChildren().addAll(new Spacer(), clear);
    byHand.getChildren().forEach(button -> button.setFocusTraversable(false));
    javafx.scene.control.Label help = Controls.note("");
    help.textProperty().bind(workspace.toolbox().tool().map(ObjectControls::help));
    getChildren()
        .addAll(
            Controls.row(split, fill, border, track),
            Controls.row(least, new Spacer(), most),
            new InsideChoice(document),
            byHand,
            help);
    Controls.styled(this, "section");
  }

  private static String help(Toolbox.Tool tool) {
    return switch (tool) {
      case SELECT -> "Click an object or a row to find the other. Delete removes it.";
      case CUT -> "Drag a line right across an object.";
      case JOIN -> "Drag from one object to another.";
      default -> "The objects follow your strokes.";
    };
  }

  private void count(String name, UnaryOperator<Counting> change) {
    change(name, now -> now.withCounting(change.apply(now.counting())));
  }

  private void change(String name, UnaryOperator<ObjectSettings> change) {
    document.edit(name, now -> now.withObjects(change.apply(now.objects())));
  }
}
