package org.pottsflow.gui.dialog;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;
import org.kordamp.ikonli.materialdesign2.MaterialDesignH;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Wording;

/** Modal messages and questions. None of them blocks the caller: an answer is a callback. */
public final class Messages {
  /** The remedies that the window has. */
  public static final Wording WORDING =
      (remedy, value) ->
          switch (remedy) {
            case MORE_MEMORY ->
                "if the machine has that much, save your work and start PottsFlow with POTTSFLOW_MEMORY="
                    + value
                    + "g";
            case MORE_ITERATIONS -> "Iteration limit, under Solver, raises it";
            case USUAL_STEPS -> "try a Step balance nearer to its default, under Solver";
            case SOLVE_AGAIN -> "press Run to solve again first";
            case CALIBRATE -> "Edit ▸ Pixel Size sets the true size";
            case NORMALIZE -> "Match brightness, under Segment by, chooses how values are matched";
            case USE_APPEARANCE -> "Similar appearance does not";
            case CHOOSE_SERIES -> "open it by itself to choose one";
            case NAME_AXES -> "File ▸ Read As names them";
            case CHOOSE_LEVEL -> "File ▸ Read As chooses one";
            case CHOOSE_BACKGROUND -> "choose one under Background label";
            case READ_AS_OBJECTS -> "open it as Objects";
            case LEAVE_OUT -> "leave it out";
            case NONE, CHOOSE_FRAME, NAME_UNLABELLED, RUN_FOLDER, OVERWRITE -> "";
          };

  private static final double TEXT_WIDTH = 420;

  /** One button of a question. */
  public record Answer(String text, ButtonBar.ButtonData role, Runnable action) {
    /** The answer that Enter gives. */
    public static Answer preferred(String text, Runnable action) {
      return new Answer(text, ButtonBar.ButtonData.OK_DONE, action);
    }

    /** An answer that loses something, so Enter gives the last answer of its question. */
    public static Answer destructive(String text, Runnable action) {
      return new Answer(text, ButtonBar.ButtonData.LEFT, action);
    }

    public static Answer other(String text, Runnable action) {
      return new Answer(text, ButtonBar.ButtonData.NO, action);
    }

    /** The answer that Esc gives, or closing the dialog. */
    public static Answer cancel(String text, Runnable action) {
      return new Answer(text, ButtonBar.ButtonData.CANCEL_CLOSE, action);
    }

    public static Answer cancel() {
      return cancel("Cancel", () -> {});
    }
  }

  private final Stage owner;
  private final Set<String> errorsOnScreen = new HashSet<>();

  public Messages(Stage owner) {
    this.owner = owner;
  }

  /** Says what failed and why, unless the same is on screen already. */
  public void error(String heading, Throwable failure) {
    String cause = asSentence(WORDING.line(noticeOf(failure)));
    if (errorsOnScreen.add(cause)) {
      Answer close = Answer.cancel("Close", () -> errorsOnScreen.remove(cause));
      show(
          icon(MaterialDesignA.ALERT_CIRCLE_OUTLINE, Styles.DANGER),
          heading,
          paragraph(cause),
          close);
    }
  }

  /** Shows warnings, if there are any. */
  public void warn(String heading, List<Notice> warnings) {
    if (!warnings.isEmpty()) {
      show(
          icon(MaterialDesignA.ALERT_OUTLINE, Styles.WARNING),
          heading,
          paragraph(text(warnings)),
          Answer.cancel("Close", () -> {}));
    }
  }

  /** Warnings as paragraphs. */
  public static String text(List<Notice> warnings) {
    return warnings.stream()
        .map(warning -> asSentence(WORDING.line(warning)) + ".")
        .collect(Collectors.joining("\n\n"));
  }

  public void ask(String heading, String text, Answer... answers) {
    show(
        icon(MaterialDesignH.HELP_CIRCLE_OUTLINE, Styles.ACCENT),
        heading,
        paragraph(text),
        answers);
  }

  public void show(String heading, Node content, Answer... answers) {
    show(null, heading, content, answers);
  }

  /**
   * Shows {@code content} with a Cancel button, and returns what closes it. That also counts as
   * Cancel.
   */
  Runnable showUntilDone(String heading, Node content, Runnable cancel) {
    return show(null, heading, content, Answer.cancel("Cancel", cancel))::close;
  }

  /** Text that wraps at a dialog's width. */
  public static Node paragraph(String text) {
    javafx.scene.control.Label label = new javafx.scene.control.Label(text);
    label.setWrapText(true);
    label.setPrefWidth(TEXT_WIDTH);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Why something failed. */
  public static Notice noticeOf(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return noticeOf(failure.getCause());
    }
    if (failure instanceof InputException refusal) {
      return Refusal.noticeOf(refusal);
    }
    return Notice.of(
        failure instanceof OutOfMemoryError
            ? "There is not enough memory. Save your work, then start PottsFlow with more, for example with POTTSFLOW_MEMORY=8g"
            : failure instanceof IOException
                ? "A file cannot be used: " + failure.getMessage()
                : "An unexpected error occurred: " + failure);
  }

  /** Starts with a capital, unless the first word is a file's name. */
  private static String asSentence(String message) {
    return message.matches("[a-z]+ [^:]*")
        ? message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1)
        : message;
  }

  private static Node icon(Ikon ikon, String role) {
    return Controls.styled(new FontIcon(ikon), "dialog-icon", role);
  }

  private Alert show(@Nullable Node icon, String heading, Node content, Answer... answers) {
    Map<ButtonType, Runnable> actions = new LinkedHashMap<>();
    for (Answer answer : answers) {
      actions.put(new ButtonType(answer.text(), answer.role()), answer.action());
    }
    Alert alert = new Alert(Alert.AlertType.NONE, "", actions.keySet().toArray(ButtonType[]::new));
    alert.initOwner(owner);
    alert.setTitle("PottsFlow");
    alert.setHeaderText(heading);
    alert.setGraphic(icon);
    alert.getDialogPane().setContent(content);
    // Under some window managers a dialog opens at its least height, where a table or a bar has
    // none.
    alert.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
    Runnable restore = Maximized.restorer(owner);
    alert.setOnHidden(
        event -> {
          Platform.runLater(restore);
          Platform.runLater(actions.getOrDefault(alert.getResult(), () -> {}));
        });
    alert.show();
    if (Stream.of(answers).anyMatch(answer -> answer.role() == ButtonBar.ButtonData.LEFT)) {
      Node safe =
          alert.getDialogPane().lookupButton(alert.getButtonTypes().get(answers.length - 1));
      ((Button) safe).setDefaultButton(true);
      safe.requestFocus();
    }
    return alert;
  }
}
