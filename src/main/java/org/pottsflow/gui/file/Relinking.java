package org.pottsflow.gui.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.work.CostFile;

/** Asks the user to relink a project whose image, or file of costs, is missing or has changed. */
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
        List.of(),
        image -> {
          Project relinked = project.withImage(image);
          mendOthers(relinked, relinked.otherFiles(), done);
        });
  }

  /**
   * A file that is gone is first looked for beside the project's image, which may just have been
   * located.
   */
  private void mendOthers(Project project, List<ImageLink> files, Consumer<Project> done) {
    if (files.isEmpty()) {
      mendCosts(project, done);
      return;
    }
    ImageLink link = files.get(0);
    Consumer<Project> next = mended -> mendOthers(mended, files.subList(1, files.size()), done);
    ImageLink beside = link.withPath(project.image().path().resolveSibling(link.fileName()));
    Messages.Answer without =
        Messages.Answer.other(
            "Drop Its Strokes", () -> next.accept(project.withoutFile(link.path())));
    step.read(
        () -> Files.exists(beside.path()) ? beside : link,
        found ->
            mend(
                found,
                "painted image",
                List.of(without),
                file -> next.accept(project.withFile(link.path(), file))));
  }

  private void mendCosts(Project project, Consumer<Project> done) {
    CostFile file = project.recipe().costs().file();
    if (file == null) {
      done.accept(project);
      return;
    }
    // The strokes do not need that file, so the project must open without it.
    Messages.Answer without =
        Messages.Answer.other("Open Without It", () -> done.accept(project.withCostFile(null)));
    mend(
        file.link(),
        "file of costs",
        List.of(without),
        costs -> done.accept(project.withCostFile(costs)));
  }

  private void mend(
      ImageLink link, String role, List<Messages.Answer> more, Consumer<ImageLink> done) {
    Consumer<Path> relink = file -> step.read(() -> ImageLink.of(file, link.choice()), done);
    Messages.Answer locate =
        Messages.Answer.preferred(
            "Locate…",
            () ->
                workspace
                    .fileDialogs()
                    .open("Locate " + link.path().getFileName(), Targets.IMAGES)
                    .ifPresentOrElse(relink, step::giveUp));
    Messages.Answer locateFolder =
        Messages.Answer.other(
            "Locate Folder…",
            () ->
                workspace
                    .fileDialogs()
                    .folder("Locate " + link.path().getFileName())
                    .ifPresentOrElse(relink, step::giveUp));
    // A folder of slices has no extension.
    List<Messages.Answer> ways =
        ImageFiles.hasImageExtension(link.path()) ? List.of(locate) : List.of(locate, locateFolder);
    Messages.Answer anyway =
        Messages.Answer.other("Use It Anyway", () -> relink.accept(link.path()));
    step.read(
        link::status,
        status -> {
          switch (status) {
            case INTACT -> done.accept(link);
            case MISSING ->
                ask(
                    "The project's " + role + " is missing",
                    "It was " + link.path() + ". Your strokes are safe in the project.",
                    ways,
                    more);
            case CHANGED ->
                ask(
                    "The project's " + role + " has changed",
                    link.path() + " is not the file that the strokes were made with.",
                    Stream.concat(ways.stream(), Stream.of(anyway)).toList(),
                    more);
          }
        });
  }

  private void ask(
      String heading, String text, List<Messages.Answer> first, List<Messages.Answer> more) {
    List<Messages.Answer> answers = new ArrayList<>(first);
    answers.addAll(more);
    answers.add(Messages.Answer.cancel("Cancel", step::giveUp));
    workspace.messages().ask(heading, text, answers.toArray(Messages.Answer[]::new));
  }
}
