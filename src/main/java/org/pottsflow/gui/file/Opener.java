package org.pottsflow.gui.file;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Folder;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.notice.Remedy;

/** Opens images, projects and samples. The present work stays until the new file has been read. */
public final class Opener {
  private final Workspace workspace;
  private final Saver saver;
  private final BooleanProperty busy = new SimpleBooleanProperty();

  public Opener(Workspace workspace, Saver saver) {
    this.workspace = workspace;
    this.saver = saver;
  }

  /** True while a file is being read. An edit made then would be lost, so none may be. */
  public BooleanExpression isBusy() {
    return busy;
  }

  public void choose() {
    List<String> extensions = new ArrayList<>(ImageFiles.extensions());
    extensions.add(ProjectFiles.EXTENSION);
    List<FileDialogs.FileType> types =
        List.of(
            new FileDialogs.FileType("Images and projects", extensions),
            Targets.PROJECTS,
            FileDialogs.FileType.ANY);
    workspace.fileDialogs().open("Open", types).ifPresent(this::open);
  }

  public void chooseFolder() {
    workspace
        .fileDialogs()
        .folder("Open a Folder of Images, DICOM Slices or an OME-Zarr")
        .ifPresent(this::open);
  }

  public void chooseSlices() {
    workspace
        .fileDialogs()
        .folder("Open a Folder of Numbered Slices")
        .ifPresent(folder -> replace(() -> openImage(folder.toAbsolutePath())));
  }

  /** Opens the image or the folder on view anew, with other axes or at another resolution. */
  public void readAs() {
    Content content = workspace.document().get();
    Path file = content.image().link().path();
    Consumer<Selection> open =
        content.pages().folder()
            ? chosen -> openFolder(requireNonNull(file.getParent()), chosen)
            : chosen -> openImage(file, chosen);
    read(
        file,
        () ->
            ReadingQuestion.about(
                file,
                content.image().link().choice().selection(),
                content.image().link().choice().selection().axes().isEmpty()),
        question ->
            question.ask(workspace.messages(), chosen -> replace(() -> open.accept(chosen))));
  }

  public void open(Path given) {
    Path file = given.toAbsolutePath();
    replace(() -> read(file, () -> wayToOpen(file), Runnable::run));
  }

  /** Looks into the file, so keep it off the JavaFX thread. */
  private Runnable wayToOpen(Path file) {
    if (Files.isDirectory(file) && !ImageFiles.isContainer(file)) {
      return wayToOpenFolder(file);
    }
    if (!Files.isDirectory(file) && ProjectFiles.isProject(file)) {
      return () ->
          openProject(file, (opened, relinked) -> showFile(opened, file, file, relinked), () -> {});
    }
    return () -> openImage(file);
  }

  /** If the first image holds several series, the one that the user chooses is taken from all. */
  private Runnable wayToOpenFolder(Path folder) {
    IntConsumer open = series -> openFolder(folder, Selection.USUAL.withSeries(series));
    try {
      Path first = Folder.ofImages(folder).files().stream().findFirst().orElse(folder);
      List<String> titles = first.equals(folder) ? List.of() : ImageFiles.series(first);
      return () -> new SeriesQuestion(workspace.messages(), first).ask(titles, open);
    } catch (InputException unreadable) {
      return () -> open.accept(0);
    }
  }

  private void openFolder(Path folder, Selection selection) {
    read(
        folder,
        () -> OpenedDocument.folder(folder, selection),
        opened -> showFile(opened, folder, null, false));
  }

  public void open(Samples sample) {
    replace(
        () ->
            read(
                Path.of(sample.title()),
                () -> OpenedDocument.sample(sample),
                opened -> show(opened, null, false)));
  }

  public void close() {
    replace(workspace.document()::close);
  }

  /** Reads a project, relinking it if need be. Exactly one of the two callbacks follows. */
  void openProject(Path file, BiConsumer<OpenedDocument, Boolean> done, Runnable givenUp) {
    Step step = new Step(file, givenUp);
    step.read(
        () -> ProjectFiles.read(file),
        stored ->
            new Relinking(workspace, step)
                .mend(
                    stored,
                    mended ->
                        step.read(
                            () -> OpenedDocument.project(mended),
                            opened -> done.accept(opened, !mended.equals(stored)))));
  }

  void show(OpenedDocument opened, @Nullable Path projectFile, boolean unsaved) {
    workspace.document().open(opened.content(), projectFile, unsaved);
    opened.hiddenIds().forEach(id -> workspace.view().setHidden(id, true));
    workspace.notice().set(opened.notice());
  }

  private void replace(Runnable opening) {
    if (!busy.get()) {
      saver.whenSafe(opening);
    }
  }

  private void openImage(Path file) {
    read(
        file,
        () -> ImageFiles.series(file),
        titles ->
            new SeriesQuestion(workspace.messages(), file)
                .ask(titles, series -> openImage(file, Selection.USUAL.withSeries(series))));
  }

  private void openImage(Path file, Selection selection) {
    read(file, () -> wayToOpen(file, selection), Runnable::run);
  }

  /** Reads the header. */
  private Runnable wayToOpen(Path file, Selection selection) {
    try {
      ImageSource image = ImageSource.open(file, ImageChoice.of(selection));
      return () -> openImage(image);
    } catch (Refusal refusal) {
      if (Refusal.noticeOf(refusal).remedy() != Remedy.NAME_AXES || !selection.axes().isEmpty()) {
        throw refusal;
      }
      ReadingQuestion question = ReadingQuestion.about(file, selection, false);
      return () -> question.ask(workspace.messages(), chosen -> openImage(file, chosen));
    }
  }

  private void openImage(ImageSource image) {
    Path file = image.path();
    read(
        file,
        () -> OpenedDocument.image(image),
        opened -> {
          showFile(opened, file, null, false);
          workspace.messages().warn("Check " + file.getFileName(), image.header().warnings());
        });
  }

  private void showFile(
      OpenedDocument opened, Path file, @Nullable Path projectFile, boolean unsaved) {
    show(opened, projectFile, unsaved);
    workspace.preferences().addRecent(file);
  }

  private <T> void read(Path file, Callable<T> work, Consumer<T> done) {
    new Step(file, () -> {}).read(work, done);
  }

  /** Background reading on behalf of one file, and what to do if it never opens. */
  final class Step {
    private final Path file;
    private final Runnable givenUp;

    private Step(Path file, Runnable givenUp) {
      this.file = file;
      this.givenUp = givenUp;
    }

    <T> void read(Callable<T> work, Consumer<T> done) {
      busy.set(true);
      workspace
          .tasks()
          .run(
              "Opening " + file.getFileName() + "…",
              work,
              result -> {
                busy.set(false);
                done.accept(result);
              },
              failure -> {
                busy.set(false);
                workspace.messages().error("Cannot open " + file.getFileName(), failure);
                giveUp();
              });
    }

    void giveUp() {
      givenUp.run();
    }
  }
}
