package org.pottsflow.gui.browse;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.dialog.ProgressDialog;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.RecipeBuilder;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.file.Targets;
import org.pottsflow.io.export.Export;

/**
 * Segments a whole folder or time series: asks what to write and where, shows the progress, and
 * ends on the tables.
 */
public final class BatchRunner {
  /** The run ends on these, so they are always written. */
  private static final Set<Export> TABLES = EnumSet.of(Export.MEASUREMENTS, Export.OBJECTS);

  private static final List<Export> OPTIONAL =
      List.of(Export.INSTANCES, Export.OVERLAY, Export.MASKS, Export.ROIS, Export.GEOJSON);
  private static final String FAILURE = "Cannot segment them all";

  private final Workspace workspace;
  private final Set<Export> chosen = EnumSet.of(Export.INSTANCES);

  public BatchRunner(Workspace workspace) {
    this.workspace = workspace;
  }

  public void applyToFolder() {
    ask("Apply to the folder", image -> Folder.ofImages(requireNonNull(image.getParent())));
  }

  public void segmentSeries() {
    ask("Segment every time point", Folder::ofFile);
  }

  private void ask(String heading, Function<Path, Folder> images) {
    VBox choices =
        new VBox(
            8,
            Messages.paragraph(
                "The label images, and the tables of labels and of objects, go into a folder of your choice. Also write:"));
    for (Export export : OPTIONAL) {
      CheckBox box = new CheckBox(export.title());
      box.setSelected(chosen.contains(export));
      box.selectedProperty()
          .subscribe(
              on -> {
                if (on) {
                  chosen.add(export);
                } else {
                  chosen.remove(export);
                }
              });
      choices.getChildren().add(box);
    }
    Runnable choose =
        () ->
            workspace
                .fileDialogs()
                .folder("Folder for the Results")
                .ifPresent(output -> check(images, output));
    workspace
        .messages()
        .show(
            heading,
            choices,
            Messages.Answer.preferred("Choose Folder…", choose),
            Messages.Answer.cancel());
  }

  private void check(Function<Path, Folder> images, Path output) {
    Content content = workspace.document().get();
    Set<Export> exports = EnumSet.copyOf(TABLES);
    exports.addAll(chosen);
    workspace.<Runnable>inBackground(
        "",
        FAILURE,
        () -> {
          FolderRun run =
              new FolderRun(
                  images.apply(content.image().link().path()),
                  new BatchLayout(output, exports, false),
                  content.image().spacing());
          run.layout().create(Set.of(run.images().path()));
          Runnable start = () -> start(run, content);
          return !run.replacesFiles()
              ? start
              : () ->
                  workspace
                      .messages()
                      .ask(
                          "Replace the earlier results?",
                          output + " already holds results with these names.",
                          Messages.Answer.preferred("Replace", start),
                          Messages.Answer.cancel());
        },
        Runnable::run);
  }

  private void start(FolderRun run, Content content) {
    List<Path> files = run.images().files();
    ProgressDialog progress = new ProgressDialog(workspace.messages(), "Segmenting…");
    progress.show(0, String.valueOf(files.get(0).getFileName()));
    FolderRun.Listener listener =
        (image, frame, frames) ->
            Platform.runLater(
                () ->
                    progress.show(
                        (image + (frame + 1.0) / frames) / files.size(),
                        (files.size() > 1
                                ? "Image " + (image + 1) + " of " + files.size() + ": "
                                : "")
                            + files.get(image).getFileName()
                            + (frames > 1 ? ", time point " + (frame + 1) + " of " + frames : "")));
    RecipeBuilder recipes = workspace.solving().recipes();
    workspace
        .tasks()
        .run(
            "Segmenting…",
            () ->
                BatchResults.read(
                    run,
                    run.run(
                        recipes.of(content),
                        Targets.inputs(content),
                        listener,
                        progress::isCancelled),
                    content.settings().costs().background()),
            results -> {
              progress.close();
              results.show(workspace.messages());
            },
            failure -> {
              progress.close();
              workspace.messages().error(FAILURE, failure);
            });
  }
}
