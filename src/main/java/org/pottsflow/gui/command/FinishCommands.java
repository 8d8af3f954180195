package org.pottsflow.gui.command;

import java.util.List;
import java.util.OptionalInt;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.control.Menu;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.kordamp.ikonli.materialdesign2.MaterialDesignL;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.browse.FolderSurvey;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/** The Finish menu: what the tools mean, and the way to a finished image and folder. */
final class FinishCommands {
  final List<Action> modes;
  final Action done;
  final Action sliceDone;
  final Action fillBetween;
  final Action backToModel;
  final Action leastSure;
  private final Workspace workspace;
  private final Document document;
  private final BooleanExpression editable;

  FinishCommands(Workspace workspace, BooleanExpression editable, FolderSurvey survey) {
    this.workspace = workspace;
    this.editable = editable;
    document = workspace.document();
    modes =
        List.of(
            mode("Teach", Toolbox.Mode.TEACH).icon(MaterialDesignS.SCHOOL_OUTLINE).keys("F5"),
            mode("Touch Up", Toolbox.Mode.TOUCH_UP).icon(MaterialDesignA.AUTO_FIX).keys("F6"),
            mode("Exact", Toolbox.Mode.EXACT).icon(MaterialDesignP.PENCIL_OUTLINE).keys("F7"));
    BooleanExpression isDone = document.has(now -> now.decisions().done());
    done =
        new Action("Done", () -> workspace.touchUps().setDone(!isDone.get()))
            .icon(MaterialDesignC.CHECK)
            .keys("Shortcut+D")
            .selectedWhen(isDone)
            .enabledWhen(editable.and(document.isSolvable()));
    BooleanExpression onStack =
        editable.and(document.isSolvable()).and(document.has(now -> now.image().grid().isVolume()));
    sliceDone = sliceDone().enabledWhen(onStack);
    fillBetween =
        new Action("Fill Between Slices", workspace.touchUps()::fillBetween)
            .icon(MaterialDesignL.LAYERS_TRIPLE_OUTLINE)
            .keys("Shortcut+B")
            .enabledWhen(onStack);
    backToModel =
        new Action(
                "Back to the Model",
                () ->
                    document.edit(
                        "Back to the Model", now -> now.withDecisions(own -> own.over(null))))
            .enabledWhen(editable.and(document.has(now -> now.page().isFixed())));
    leastSure =
        new Action("Least Sure Image", survey::showLeastSure)
            .keys("Shortcut+U")
            .enabledWhen(editable.and(document.has(now -> now.pages().folder())));
  }

  Menu menu(MenuBuilder builder) {
    builder.keyOnly(new Action("", this::nextMode).keys("Q").enabledWhen(editable));
    return builder.add(
        builder.menu("F_inish", modes.toArray(Action[]::new)),
        MenuBuilder.SEPARATOR,
        new Action("Delete Object", this::delete)
            .keys("Delete", "Backspace")
            .enabledWhen(editable.and(document.isSolvable())),
        new Action(
                "Remove All Touch-ups",
                () -> document.edit("Remove All Touch-ups", Content::withoutTouchUps))
            .enabledWhen(editable.and(document.has(now -> !now.withoutTouchUps().equals(now)))),
        MenuBuilder.SEPARATOR,
        new Action("Start from Blank", this::startFromBlank)
            .enabledWhen(
                editable.and(
                    document.has(
                        now ->
                            now.image().slide() == null
                                && now.withSomeBackground().background()
                                    != CostSettings.NO_BACKGROUND))),
        sliceDone,
        fillBetween,
        MenuBuilder.SEPARATOR,
        done,
        backToModel,
        leastSure);
  }

  private Action mode(String name, Toolbox.Mode mode) {
    return Action.choice(name, workspace.toolbox().mode(), mode).enabledWhen(editable);
  }

  /** It works on the slice of the view that the mouse was last on. */
  private Action sliceDone() {
    Camera camera = workspace.camera();
    BooleanExpression isDone =
        Bindings.createBooleanBinding(
            () ->
                document
                    .get()
                    .decisions()
                    .doneSlices()
                    .contains(camera.activePlane().get(), camera.activeSlice().getValue()),
            document.content(),
            camera.activePlane(),
            camera.activeSlice());
    return new Action(
            "Slice Done",
            () ->
                workspace
                    .touchUps()
                    .setSliceDone(
                        camera.activePlane().get(), camera.activeSlice().getValue(), !isDone.get()))
        .icon(MaterialDesignC.CHECK)
        .keys("Shift+D")
        .selectedWhen(isDone);
  }

  private void startFromBlank() {
    document.edit("Start from Blank", Content::withBlankResult);
    workspace.toolbox().mode().set(Toolbox.Mode.EXACT);
  }

  private void nextMode() {
    workspace
        .toolbox()
        .mode()
        .set(workspace.isTeaching() ? Toolbox.Mode.TOUCH_UP : Toolbox.Mode.TEACH);
  }

  /** The selected object, or else the one under the pointer. */
  private void delete() {
    Camera camera = workspace.camera();
    Plane plane = camera.activePlane().get();
    Grid grid = document.get().image().grid();
    ImagePoint pointer = camera.pointer().get();
    OptionalInt selected = workspace.touchUps().selectedVoxel();
    if (selected.isPresent()) {
      workspace.touchUps().delete(selected.getAsInt());
    } else if (pointer != null && pointer.isInside(plane.slice(grid))) {
      workspace
          .touchUps()
          .delete(plane.index(grid, pointer.column(), pointer.row(), camera.slice(plane).get()));
    } else {
      workspace.notice().set("Nothing was deleted: select an object, or point at one");
    }
  }
}
