package org.pottsflow.gui.command;

import static org.pottsflow.gui.command.MenuBuilder.SEPARATOR;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.scene.control.Menu;
import org.kordamp.ikonli.materialdesign2.MaterialDesignB;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.kordamp.ikonli.materialdesign2.MaterialDesignE;
import org.kordamp.ikonli.materialdesign2.MaterialDesignF;
import org.kordamp.ikonli.materialdesign2.MaterialDesignH;
import org.kordamp.ikonli.materialdesign2.MaterialDesignL;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignR;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;
import org.kordamp.ikonli.materialdesign2.MaterialDesignU;
import org.kordamp.ikonli.materialdesign2.MaterialDesignV;
import org.pottsflow.gui.dialog.PixelSizeDialog;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Label;
import org.pottsflow.mark.Marks;

/** The Edit menu: history, tools and labels. */
final class EditCommands {
  final Action undo;
  final Action redo;
  final Action addLabel;
  final List<Action> tools;
  final List<Action> objectTools;

  private final Workspace workspace;
  private final Document document;
  private final Toolbox toolbox;
  private final BooleanExpression editable;

  EditCommands(Workspace workspace, BooleanExpression editable) {
    this.workspace = workspace;
    this.document = workspace.document();
    this.toolbox = workspace.toolbox();
    this.editable = editable;
    undo =
        history("Undo", document::undo, document.undoName())
            .icon(MaterialDesignU.UNDO)
            .keys("Shortcut+Z");
    redo =
        history("Redo", document::redo, document.redoName())
            .icon(MaterialDesignR.REDO)
            .keys("Shortcut+Shift+Z", "Shortcut+Y");
    BooleanExpression room = document.has(now -> now.labels().size() < Label.MAX_COUNT);
    addLabel =
        new Action("Add Label", this::addLabel)
            .icon(MaterialDesignP.PLUS)
            .keys("N")
            .enabledWhen(editable.and(room));
    tools =
        List.of(
            tool("Brush", Toolbox.Tool.BRUSH).icon(MaterialDesignB.BRUSH).keys("B"),
            tool("Eraser", Toolbox.Tool.ERASER).icon(MaterialDesignE.ERASER).keys("E"),
            tool("Polygon", Toolbox.Tool.POLYGON).icon(MaterialDesignV.VECTOR_POLYGON).keys("G"),
            tool("Fill", Toolbox.Tool.FILL).icon(MaterialDesignF.FORMAT_COLOR_FILL).keys("W"),
            tool("Box", Toolbox.Tool.BOX).icon(MaterialDesignS.SELECTION).keys("M"),
            tool("Lasso", Toolbox.Tool.LASSO).icon(MaterialDesignL.LASSO).keys("A"),
            tool("Keep", Toolbox.Tool.KEEP).icon(MaterialDesignL.LOCK_OUTLINE).keys("K"),
            tool("Colour Picker", Toolbox.Tool.PICKER).icon(MaterialDesignE.EYEDROPPER).keys("I"),
            tool("Cursor", Toolbox.Tool.CURSOR)
                .icon(MaterialDesignC.CROSSHAIRS)
                .keys("T")
                .enabledWhen(editable.and(document.has(now -> now.image().grid().isVolume()))),
            tool("Pan", Toolbox.Tool.PAN).icon(MaterialDesignH.HAND_BACK_RIGHT_OUTLINE).keys("H"));
    objectTools =
        List.of(
            tool("Select", Toolbox.Tool.SELECT)
                .icon(MaterialDesignC.CURSOR_DEFAULT_OUTLINE)
                .keys("O"),
            tool("Cut", Toolbox.Tool.CUT).icon(MaterialDesignC.CONTENT_CUT).keys("X"),
            tool("Join", Toolbox.Tool.JOIN).icon(MaterialDesignL.LINK_VARIANT).keys("J"));
  }

  Menu menu(MenuBuilder builder, Runnable rename) {
    for (int digit = 1; digit <= 9; digit++) {
      int position = digit;
      builder.keyOnly(new Action("", () -> select(position)).keys("" + digit, "Numpad " + digit));
    }
    Menu menu = builder.menu("_Edit", undo, redo, SEPARATOR);
    builder.keyOnly(
        new Action("", () -> toolbox.drawing().set(false))
            .keys("Esc")
            .enabledWhen(toolbox.drawing()));
    menu.getItems().add(builder.menu("Tools", tools.toArray(Action[]::new)));
    menu.getItems().add(builder.menu("Objects", objectTools.toArray(Action[]::new)));
    return builder.add(
        menu,
        new Action("Smaller Brush", toolbox::shrinkBrush).keys("'['").enabledWhen(editable),
        new Action("Larger Brush", toolbox::growBrush).keys("']'").enabledWhen(editable),
        SEPARATOR,
        onMarks("Remove All Boxes", marks -> marks.withoutEnclosures(one -> true)),
        onMarks("Release All Kept Objects", marks -> marks.withoutKept(one -> true)),
        SEPARATOR,
        addLabel,
        new Action("Rename Label", rename).keys("F2").enabledWhen(editable),
        onLabel("Clear Label's Strokes", document::clearLabel),
        onLabel("Delete Label", document::deleteLabel),
        SEPARATOR,
        new Action("Pixel Size…", this::calibrate).enabledWhen(editable));
  }

  private void calibrate() {
    PixelSizeDialog.show(
        workspace.messages(),
        document.get().image().pixels(),
        spacing -> document.edit("Pixel Size", content -> content.withSpacing(spacing)));
  }

  private void addLabel() {
    document.edit("Add Label", Content::withNewLabel);
    select(document.get().labels().size());
  }

  private void select(int position) {
    List<Label> labels = document.get().labels();
    if (position <= labels.size()) {
      toolbox.select(labels.get(position - 1).id());
    }
  }

  private Action history(String verb, Runnable handler, StringExpression edit) {
    return new Action(verb, handler)
        .titled(edit.map(name -> (verb + " " + name).strip()))
        .enabledWhen(editable.and(edit.isNotEmpty()));
  }

  private Action tool(String name, Toolbox.Tool tool) {
    return Action.choice(name, toolbox.tool(), tool).enabledWhen(editable);
  }

  private Action onMarks(String name, UnaryOperator<Marks> change) {
    return new Action(
            name, () -> document.edit(name, now -> now.withMarks(change.apply(now.marks()))))
        .enabledWhen(
            editable.and(document.has(now -> !change.apply(now.marks()).equals(now.marks()))));
  }

  private Action onLabel(String name, IntConsumer change) {
    return new Action(
            name, () -> workspace.selectedLabel().ifPresent(label -> change.accept(label.id())))
        .enabledWhen(editable);
  }
}
