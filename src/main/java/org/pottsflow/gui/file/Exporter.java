package org.pottsflow.gui.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportContext;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.io.export.picture.ZarrVersion;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.segmentation.Segmentation;

/** Writes the seeds, or the finished full-resolution result for the document as it is now. */
public final class Exporter {
  private record Request(Export export, Path target, OpenImage image) {}

  private final Workspace workspace;
  private final Document document;
  private final SolveController solving;
  private final Deque<Request> waiting = new ArrayDeque<>();

  public Exporter(Workspace workspace) {
    this.workspace = workspace;
    this.document = workspace.document();
    this.solving = workspace.solving();
    solving.state().subscribe((before, now) -> writeIfSolved());
  }

  /** Whether an export is waiting for the run to finish. */
  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  void dropWaiting() {
    waiting.clear();
    workspace.notice().set("");
  }

  public void exportSeeds() {
    Content content = document.get();
    List<String> extensions = Export.LABELS.extensions(content.image().grid());
    Path suggestion =
        Targets.beside(
            document,
            Targets.imageStem(document)
                + "-seeds."
                + Export.LABELS.usualExtension(
                    content.image().link().path(), content.image().grid()));
    workspace
        .fileDialogs()
        .save("Export Seeds", suggestion, Targets.types(extensions))
        .ifPresent(
            file ->
                write(
                    file,
                    () ->
                        LabelFiles.write(
                            content.seeds().toMap(content.labels()),
                            content.image().pixels(),
                            file)));
  }

  public void export(Export export) {
    Grid grid = document.get().image().grid();
    String title = "Export " + export.title();
    Path suggestion =
        Targets.beside(
            document,
            export.defaultName(
                Targets.imageStem(document), document.get().image().link().path(), grid));
    Optional<Path> target =
        export.isFolder()
            ? workspace.fileDialogs().folder(title, suggestion.getParent())
            : workspace
                .fileDialogs()
                .save(title, suggestion, Targets.types(export.extensions(grid)));
    target.ifPresent(path -> check(new Request(export, path, document.get().image())));
  }

  /** Finds a target that cannot be written before the user has waited for a solve. */
  private void check(Request request) {
    Content content = document.get();
    Grid grid = content.image().grid();
    Export export = request.export();
    workspace.inBackground(
        "",
        "Cannot export",
        () -> {
          export.check(request.target(), grid, content.labels());
          List<Path> files = export.files(request.target(), grid, content.labels());
          for (Path file : files) {
            Targets.requireNoInput(file, content);
          }
          // The file chooser has asked about a single file already.
          return export.isFolder() && files.stream().anyMatch(Files::exists);
        },
        replaces -> {
          if (replaces) {
            workspace
                .messages()
                .ask(
                    "Replace the earlier files?",
                    request.target() + " already holds files with these labels' names.",
                    Messages.Answer.preferred("Replace", () -> solveFor(request)),
                    Messages.Answer.cancel());
          } else {
            solveFor(request);
          }
        });
  }

  private void solveFor(Request request) {
    waiting.add(request);
    if (solving.answer().getValue() == null) {
      workspace.notice().set("The export will be written when the run has finished");
      solving.run();
    }
    writeIfSolved();
  }

  private void writeIfSolved() {
    if (waiting.isEmpty() || solving.state().get() != SolveController.State.IDLE) {
      return;
    }
    Segmentation answer = solving.answer().getValue();
    if (answer == null
        || waiting.stream()
            .anyMatch(request -> !request.image().hasPixelsOf(document.get().image()))) {
      dropWaiting();
      workspace
          .messages()
          .error(
              "Nothing was exported",
              new InputException("The run ended before it had a final result."));
      return;
    }
    while (!waiting.isEmpty()) {
      Request request = waiting.remove();
      Supplier<ExportSource> source = sourceOf(answer, request.export());
      write(
          request.target(),
          () ->
              request
                  .export()
                  .write(
                      request.target(),
                      source.get(),
                      ExportContext.of(request.image().link().path(), ZarrVersion.USUAL)));
      workspace
          .messages()
          .warn(
              "Check the pixel size",
              request.export().warnings(request.target(), document.get().image().pixels()));
    }
  }

  /** The choices as they are now. Finding the objects takes time, and is left to the supplier. */
  private Supplier<ExportSource> sourceOf(Segmentation answer, Export export) {
    // Asked for now, so that it is ahead of the solve that a later edit would start.
    CompletableFuture<Image> soft =
        export == Export.SOFT && !answer.isStored()
            ? solving.softLabels()
            : new CompletableFuture<>();
    Content content = document.get();
    Display display = workspace.view().display();
    Overlay overlay = workspace.view().overlay().getValue();
    int cutoutId = workspace.toolbox().labelId().get();
    return () ->
        ExportSource.of(
                answer,
                answer.objects(content.objectsWithEdits()),
                answer.isStored() ? answer::solveForSoftLabels : soft::join)
            .withImage(content.image().pixels())
            .withLabels(content.labels())
            .withDisplay(display)
            .withOverlay(overlay)
            .withCutoutId(cutoutId)
            .withRemarks(
                Remarks.NONE.withWarnings(
                    Stream.concat(
                            answer.warnings().stream(),
                            export.warning(content.image().pixels()).stream())
                        .toList()));
  }

  private void write(Path target, Runnable writing) {
    Content content = document.get();
    workspace.inBackground(
        "Exporting " + target.getFileName() + "…",
        "Cannot export",
        () -> {
          Targets.requireNoInput(target, content);
          writing.run();
          return "Exported " + target.getFileName();
        },
        workspace.notice()::set);
  }
}
