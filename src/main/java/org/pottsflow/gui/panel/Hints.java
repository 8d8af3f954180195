package org.pottsflow.gui.panel;

import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Segmentation;

/** What to tell the user now: the next step, a note on the result, or what the mode does. */
final class Hints {
  private Hints() {}

  static ObservableValue<String> of(Workspace workspace) {
    SolveController solving = workspace.solving();
    return Bindings.createStringBinding(
        () ->
            toolHint(workspace)
                .or(() -> missingStep(workspace))
                .or(() -> Optional.of(advice(workspace)).filter(text -> !text.isEmpty()))
                .orElseGet(() -> meaning(workspace)),
        workspace.toolbox().mode(),
        workspace.toolbox().tool(),
        workspace.toolbox().drawing(),
        workspace.document().content(),
        workspace.view().showResult(),
        workspace.view().mode(),
        workspace.toolbox().labelId(),
        solving.state(),
        solving.answer(),
        solving.result(),
        solving.live());
  }

  private static Optional<String> missingStep(Workspace workspace) {
    return workspace
        .document()
        .get()
        .missingStep()
        .map(
            step ->
                workspace.isTeaching()
                    ? step
                    : "There is nothing to touch up yet: teach first, open a segmentation, or choose Finish ▸ Start from Blank");
  }

  private static String meaning(Workspace workspace) {
    Decisions decisions = workspace.document().get().decisions();
    return switch (workspace.toolbox().mode().get()) {
      case TEACH ->
          decisions.done()
              ? "This image is done, so strokes do not change it. You can still touch it up."
              : decisions.fixed() != null
                  ? "This result is fixed, so strokes do not change it. Touch it up, or go back to the model."
                  : "Strokes teach the model, and may change the result anywhere. When it is nearly right, touch it up.";
      case TOUCH_UP ->
          "Stroke a wrong region, or click or box a missed thing. The right button removes, and Delete removes the object under the pointer. Nothing else changes.";
      case EXACT ->
          "The tools change exactly the pixels that they cover."
              + (workspace.document().get().image().grid().isVolume()
                  ? " Draw every few slices, and then fill between them."
                  : "");
    };
  }

  /** How to use the selected tool, until it has been used. */
  private static Optional<String> toolHint(Workspace workspace) {
    Content content = workspace.document().get();
    Marks marks = content.marks();
    if (!workspace.isTeaching() && workspace.toolbox().tool().get() != Toolbox.Tool.POLYGON) {
      return Optional.empty();
    }
    boolean guessed =
        content.image().grid().isVolume()
            && marks.enclosures().stream().anyMatch(one -> one.contours().size() == 1);
    return Optional.ofNullable(
        switch (workspace.toolbox().tool().get()) {
          case BOX, LASSO ->
              guessed
                  ? "To set its depth, draw around the thing in a second view"
                  : content.findsThingsUnmarked()
                      ? "Draw closely around a missed thing to add it; nothing else changes"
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
    if (answer.isFixed()) {
      return workspace.view().mode().get() == ViewOptions.Mode.RESULT
          ? ""
          : "A fixed result has no map";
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
}
