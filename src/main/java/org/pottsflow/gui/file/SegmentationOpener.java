package org.pottsflow.gui.file;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pottsflow.batch.Companions;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.Stems;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.io.seeds.ResultFile;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.Page;

/** Brings finished segmentations from other tools into the document, as one undoable edit. */
public final class SegmentationOpener {
  private final Workspace workspace;

  public SegmentationOpener(Workspace workspace) {
    this.workspace = workspace;
  }

  /** For the image on view. */
  public void openFile() {
    ImageSource image = workspace.document().get().image().source();
    workspace
        .fileDialogs()
        .open("Open Segmentation", Importer.imagesAndShapes())
        .ifPresent(file -> ask(file, warn -> Map.of(image, file)));
  }

  /** For each image of the document's folder that has one. */
  public void openFolder() {
    Path images = requireNonNull(workspace.document().get().image().link().path().getParent());
    Selection selection = workspace.navigator().selection();
    workspace
        .fileDialogs()
        .folder("Folder with the Segmentations")
        .ifPresent(
            folder ->
                ask(
                    folder,
                    warn ->
                        paired(
                            new Companions(Folder.ofImages(images), folder, false, folder),
                            selection,
                            warn)));
  }

  private static Map<ImageSource, Path> paired(
      Companions files, Selection selection, Consumer<Notice> warn) {
    Map<ImageSource, Path> pairs = new LinkedHashMap<>();
    for (Path file : files.images().files()) {
      try {
        ImageSource image = ImageSource.openLike(selection, file, null);
        pairs.put(image, files.fileOf(image, Stems.Role.SEGMENTATION));
      } catch (InputException missing) {
        warn.accept(Refusal.noticeOf(missing).withSubject(String.valueOf(file.getFileName())));
      }
    }
    if (pairs.isEmpty()) {
      throw new InputException("none of its files is named after one of the images");
    }
    return pairs;
  }

  private void ask(Path chosen, Function<Consumer<Notice>, Map<ImageSource, Path>> files) {
    workspace
        .messages()
        .ask(
            "What do the values in " + chosen.getFileName() + " mean?",
            "Objects: each value or shape is one object, and keeps its number, as in the masks of Cellpose or StarDist.\n\n"
                + "Labels: each value is a class, as in the masks of nnU-Net or ilastik, or in a binary mask.\n\nIn both, 0 is the background.",
            Messages.Answer.other("Objects", () -> read(chosen, files, true)),
            Messages.Answer.other("Labels", () -> read(chosen, files, false)),
            Messages.Answer.cancel());
  }

  private void read(
      Path chosen, Function<Consumer<Notice>, Map<ImageSource, Path>> files, boolean instances) {
    Content before = workspace.document().get();
    List<Notice> warnings = new ArrayList<>();
    workspace.inBackground(
        "Reading " + chosen.getFileName() + "…",
        "Cannot open " + chosen.getFileName(),
        () -> {
          Map<Page, ImportedResult> byPage = new LinkedHashMap<>();
          files
              .apply(warnings::add)
              .forEach(
                  (image, file) -> {
                    ResultFile results = new ResultFile(file);
                    results
                        .read(image, results.namesTimePoints(image), instances, warnings::add)
                        .forEach(
                            (frame, result) ->
                                byPage.put(before.recipe().pageOn(image.atFrame(frame)), result));
                    image.link().fingerprint().fix();
                  });
          return before.withSegmentations(byPage);
        },
        after -> {
          if (!workspace.document().get().equals(before)) {
            workspace.notice().set("Nothing was opened, because the work changed meanwhile");
            return;
          }
          workspace.document().edit("Open Segmentation", now -> after);
          workspace.toolbox().mode().set(Toolbox.Mode.TOUCH_UP);
          workspace.messages().warn("Check the segmentations", warnings);
        });
  }
}
