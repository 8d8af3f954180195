package org.pottsflow.gui.browse;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.dialog.ProgressDialog;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.RecipeBuilder;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.file.Targets;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.tiled.TileProgress;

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
    ask(
        "Apply to the folder",
        OPTIONAL,
        image -> Folder.ofImages(requireNonNull(image.getParent())));
  }

  public void segmentSeries() {
    ask("Segment every time point", OPTIONAL, Folder::ofFile);
  }

  /** Applies the work on some regions of a large file to all of it. */
  public void applyToWhole() {
    CostSource source = workspace.document().get().costs().source();
    if (source.marksSingleThings()) {
      workspace
          .messages()
          .error(
              "Cannot apply it to the whole image",
              new InputException(
                  "this method finds only the things that are marked; choose "
                      + new AppearanceModel().title()));
      return;
    }
    ask(
        "Apply to the whole image",
        OPTIONAL.stream().filter(TiledExports.POSSIBLE::contains).toList(),
        Folder::ofFile);
  }

  private void ask(String heading, List<Export> offered, Function<Path, Folder> images) {
    VBox choices =
        new VBox(
            8,
            Messages.paragraph(
                "The label images, and the tables of labels and of objects, go into a folder of your choice. Also write:"));
    chosen.retainAll(offered);
    for (Export export : offered) {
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
    FolderRun.Listener listener = new ProgressText(files, progress);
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

  private record ProgressText(List<Path> files, ProgressDialog progress)
      implements FolderRun.Listener {
    @Override
    public void solved(int image, int frame, int frames) {
      show(
          image,
          (frame + 1.0) / frames,
          frames > 1 ? ", time point " + (frame + 1) + " of " + frames : "");
    }

    @Override
    public void tiling(int image, TileProgress.Stage stage, int done, int steps) {
      show(
          image,
          (double) done / steps,
          ": " + stage.title().toLowerCase(Locale.ROOT) + ", tile " + (done + 1) + " of " + steps);
    }

    private void show(int image, double share, String detail) {
      String place = files.size() > 1 ? "Image " + (image + 1) + " of " + files.size() + ": " : "";
      Platform.runLater(
          () ->
              progress.show(
                  (image + share) / files.size(), place + files.get(image).getFileName() + detail));
    }
  }
}
