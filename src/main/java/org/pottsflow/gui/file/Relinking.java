package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.workspace.Workspace;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.SavedSource;

/** Helps the user to mend a project whose image, or file of costs, is missing or has changed. */
final class Relinking {
  private final Workspace workspace;
  private final Opener.Step step;

  Relinking(Workspace workspace, Opener.Step step) {
    this.workspace = workspace;
    this.step = step;
  }

  void mend(Project project, Consumer<Project> done) {
    mend(
        project.image(),
        "image",
        image -> {
          Project linked = project.withImage(image);
          SavedSource source = project.source();
          source
              .file()
              .ifPresentOrElse(
                  link ->
                      mend(
                          link,
                          "file of costs",
                          costs -> done.accept(linked.withSource(source.withFile(costs)))),
                  () -> done.accept(linked));
        });
  }

  private void mend(ImageLink link, String role, Consumer<ImageLink> done) {
    Consumer<Path> relink = file -> step.read(() -> ImageLink.of(file, link.frame()), done);
    Messages.Answer cancel = Messages.Answer.cancel("Cancel", step::giveUp);
    Messages.Answer locate =
        Messages.Answer.preferred(
            "Locate…",
            () ->
                workspace
                    .fileDialogs()
                    .open("Locate " + link.path().getFileName(), Targets.IMAGES)
                    .ifPresentOrElse(relink, step::giveUp));
    Messages messages = workspace.messages();
    step.read(
        link::status,
        status -> {
          switch (status) {
            case INTACT -> done.accept(link);
            case MISSING ->
                messages.ask(
                    "The project's " + role + " is missing",
                    "It was " + link.path() + ". Your strokes are safe in the project.",
                    locate,
                    cancel);
            case CHANGED ->
                messages.ask(
                    "The project's " + role + " has changed",
                    link.path() + " is not the file that the strokes were made with.",
                    locate,
                    Messages.Answer.other("Use It Anyway", () -> relink.accept(link.path())),
                    cancel);
          }
        });
  }
}
