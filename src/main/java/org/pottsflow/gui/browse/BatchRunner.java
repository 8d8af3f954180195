package org.pottsflow.gui.browse;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Separator;
import javafx.scene.layout.VBox;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderJob;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.batch.Shard;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.dialog.ProgressDialog;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.project.Project;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.SharedRecipe;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/**
 * Segments a whole folder or time series: asks what to write and where, shows the progress, and
 * ends on the tables.
 */
public final class BatchRunner {
  /** The run ends on these, so they are always written. */
  private static final Set<Export> TABLES = EnumSet.of(Export.MEASUREMENTS, Export.OBJECTS);

  private static final List<Export> OPTIONAL =
      List.of(
          Export.INSTANCES, Export.OVERLAY, Export.MASKS, Export.ROIS, Export.GEOJSON, Export.COCO);
  private static final String FAILURE = "Cannot segment them all";

  private final Workspace workspace;
  private final Set<Export> chosen = EnumSet.of(Export.INSTANCES);
  private boolean reports;
  private boolean recursive;

  public BatchRunner(Workspace workspace) {
    this.workspace = workspace;
  }

  public void applyToFolder() {
    boolean stacks = workspace.document().get().image().grid().isVolume();
    ask(
        "Apply to the folder",
        Stream.concat(OPTIONAL.stream(), Stream.of(Export.MESH).filter(mesh -> stacks)).toList(),
        true);
  }

  public void segmentSeries() {
    ask("Segment every time point", OPTIONAL, false);
  }

  /** Applies the work on a slide to all of it. */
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
        false);
  }

  private void ask(String heading, List<Export> offered, boolean wholeFolder) {
    VBox choices =
        new VBox(
            8,
            Messages.paragraph(
                "The label images, and the tables of labels and of objects, go into a folder of your choice. Also write:"));
    chosen.retainAll(offered);
    for (Export export : offered) {
      choices
          .getChildren()
          .add(
              check(
                  export.title(),
                  chosen.contains(export),
                  on -> {
                    if (on) {
                      chosen.add(export);
                    } else {
                      chosen.remove(export);
                    }
                  }));
    }
    choices.getChildren().add(check("Report of each run", reports, on -> reports = on));
    if (wholeFolder) {
      choices
          .getChildren()
          .addAll(
              new Separator(),
              check("Also segment the images in sub-folders", recursive, on -> recursive = on));
    }
    Runnable choose =
        () ->
            workspace
                .fileDialogs()
                .folder("Folder for the Results")
                .ifPresent(output -> prepare(wholeFolder, output));
    workspace
        .messages()
        .show(
            heading,
            choices,
            Messages.Answer.preferred("Choose Folder…", choose),
            Messages.Answer.cancel());
  }

  private static CheckBox check(String text, boolean selected, Consumer<Boolean> change) {
    CheckBox box = new CheckBox(text);
    box.setSelected(selected);
    box.selectedProperty().subscribe(change);
    return box;
  }

  private void prepare(boolean wholeFolder, Path output) {
    Project project = workspace.document().get().asProject(null, Set.of());
    Set<Export> exports = EnumSet.copyOf(TABLES);
    exports.addAll(chosen);
    BatchLayout layout = new BatchLayout(output, exports, reports);
    boolean deep = recursive;
    Selection selection = workspace.navigator().selection();
    ExampleCache examples = workspace.solving().examples();
    workspace.<Runnable>inBackground(
        "",
        FAILURE,
        () -> {
          Path image = project.image().path();
          Path parent = requireNonNull(image.getParent());
          Recipe recipe = project.recipe();
          FolderJob job =
              new FolderJob(
                  !wholeFolder
                      ? Folder.ofFile(image)
                      : deep
                          ? Folder.ofImagesBelow(parent, Set.of(output))
                          : Folder.ofImages(parent),
                  (file, warn) -> ImageSource.openLike(selection, file, recipe.spacing()),
                  header -> header.frames() > 1,
                  new SharedRecipe(recipe, examples),
                  UnaryOperator.identity(),
                  recipe.files());
          return question(new Batch(job, layout, recipe.background()));
        },
        Runnable::run);
  }

  /** A run that has looked at its output folder. */
  private record Batch(FolderJob job, BatchLayout layout, int background, FolderRun run) {
    Batch(FolderJob job, BatchLayout layout, int background) {
      this(job, layout, background, new FolderRun(job, layout, Shard.ALL));
    }
  }

  /** What to ask before a run starts. It reads files, so keep it off the JavaFX thread. */
  private Runnable question(Batch batch) {
    Optional<Notice> objection = batch.run.objection(false);
    if (objection.isPresent()) {
      return () ->
          workspace
              .messages()
              .ask(
                  "Replace files that are not PottsFlow's results?",
                  Messages.text(List.of(objection.get()))
                      + "\n\nThey may be original images, and cannot be brought back.",
                  Messages.Answer.destructive("Replace Them", () -> start(batch, false, true)),
                  Messages.Answer.cancel());
    }
    if (!batch.run.hasEarlierResults()) {
      return () -> start(batch, false, false);
    }
    return () ->
        workspace
            .messages()
            .ask(
                "Replace the earlier results?",
                batch.layout.folder()
                    + " already holds results of these images. Resume keeps them, and segments only the rest.",
                Messages.Answer.preferred("Replace", () -> start(batch, false, false)),
                Messages.Answer.other("Resume", () -> start(batch, true, false)),
                Messages.Answer.cancel());
  }

  private void start(Batch batch, boolean resume, boolean overwrite) {
    ProgressDialog progress = new ProgressDialog(workspace.messages(), "Segmenting…");
    BatchProgress host = new BatchProgress(batch.job.images(), progress);
    workspace
        .tasks()
        .run(
            "Segmenting…",
            () ->
                BatchResults.read(
                    batch.layout,
                    batch.job.images(),
                    batch.run.run(resume, overwrite, host),
                    host.notes(),
                    batch.background),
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
