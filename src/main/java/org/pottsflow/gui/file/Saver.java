package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.io.project.ProjectFiles;

/** Saves the document, and asks the user before unsaved work is discarded. */
public final class Saver {
  private final Workspace workspace;
  private final Document document;
  private final Exporter exporter;

  /** The content that was saved before its solve had finished. */
  private @Nullable Content savedEarly;

  public Saver(Workspace workspace, Exporter exporter) {
    this.workspace = workspace;
    this.document = workspace.document();
    this.exporter = exporter;
    workspace.solving().answer().subscribe((before, now) -> addResult());
  }

  /** Saves once more when the result arrives, so that the project holds it. */
  private void addResult() {
    Path file = document.projectFile().getValue();
    if (file != null
        && document.get().equals(savedEarly)
        && !document.isModified().get()
        && workspace.solving().answer().getValue() != null) {
      savedEarly = null;
      write(file, OpenedDocument.in(workspace), () -> {});
    }
  }

  public void save() {
    saveThen(() -> {});
  }

  public void saveAs() {
    saveAsThen(() -> {});
  }

  /**
   * Runs {@code next} once all files are written, and the work is saved or the user has discarded
   * it.
   */
  public void whenSafe(Runnable next) {
    workspace.touchUps().whenIdle(() -> workspace.tasks().whenIdle(() -> askIfExporting(next)));
  }

  private void askIfExporting(Runnable next) {
    if (!exporter.isWaiting()) {
      askIfModified(next);
      return;
    }
    Runnable skip =
        () -> {
          exporter.dropWaiting();
          whenSafe(next);
        };
    workspace
        .messages()
        .ask(
            "An export has not been written yet",
            "It is waiting for the run to finish.",
            Messages.Answer.other("Skip the Export", skip),
            Messages.Answer.cancel());
  }

  private void askIfModified(Runnable next) {
    document.endStroke();
    if (!document.isModified().get()) {
      next.run();
      return;
    }
    workspace
        .messages()
        .ask(
            "Save your work on " + Targets.documentName(document) + "?",
            "Strokes, touch-ups and settings that are not saved in a project will be lost.",
            // It asks again if the user has painted on while the file was being written.
            Messages.Answer.preferred("Save", () -> saveThen(() -> whenSafe(next))),
            Messages.Answer.other("Don't Save", next),
            Messages.Answer.cancel());
  }

  private void saveThen(Runnable next) {
    Path file = document.projectFile().getValue();
    if (file == null) {
      saveAsThen(next);
    } else {
      write(file, next);
    }
  }

  private void saveAsThen(Runnable next) {
    Path suggestion =
        Targets.beside(document, Targets.stem(document) + "." + ProjectFiles.EXTENSION);
    workspace
        .fileDialogs()
        .save("Save Project", suggestion, List.of(Targets.PROJECTS))
        .ifPresent(file -> write(file, next));
  }

  private void write(Path file, Runnable next) {
    document.endStroke();
    write(file, OpenedDocument.in(workspace), next);
  }

  private void write(Path file, OpenedDocument snapshot, Runnable next) {
    workspace.inBackground(
        "Saving " + file.getFileName() + "…",
        "Cannot save the project",
        () -> {
          Targets.requireNoInput(file, snapshot.content());
          snapshot.writeProject(file);
          return snapshot.content();
        },
        written -> {
          document.markSaved(written, file);
          workspace.preferences().addRecent(file);
          workspace.notice().set("Saved " + file.getFileName());
          savedEarly = snapshot.result() == null && !written.page().isFixed() ? written : null;
          addResult();
          next.run();
        });
  }
}
