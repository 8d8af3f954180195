package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.TextField;
import javafx.scene.control.TextFormatter;
import javafx.scene.layout.VBox;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.work.CostFile;

/** Brings seeds and costs from other tools into the document, each as one undoable edit. */
public final class Importer {

  private final Workspace workspace;

  public Importer(Workspace workspace) {
    this.workspace = workspace;
  }

  static List<FileDialogs.FileType> imagesAndShapes() {
    List<String> extensions =
        Stream.concat(ImageFiles.extensions().stream(), SeedFile.shapeExtensions().stream())
            .toList();
    return List.of(
        new FileDialogs.FileType("Images and shapes", extensions), FileDialogs.FileType.ANY);
  }

  public void importSeeds() {
    workspace
        .fileDialogs()
        .open("Import Seeds", imagesAndShapes())
        .ifPresent(file -> importSeeds(file, Set.of()));
  }

  private void importSeeds(Path file, Set<Integer> unlabelled) {
    List<Notice> warnings = new ArrayList<>();
    read(
        file,
        image -> {
          ImportedSeeds found =
              new SeedFile(file).read(SeedRequest.of(image, unlabelled, warnings::add));
          if (found.map().labels().isEmpty()) {
            throw new InputException(file + ": it holds no seeds");
          }
          Seeds seeds = Seeds.of(found.map());
          Runnable use =
              () ->
                  workspace
                      .document()
                      .edit(
                          "Import Seeds",
                          content -> content.withImported(found.map().labels(), seeds));
          return () -> {
            if (warnings.stream().anyMatch(warning -> warning.remedy() == Remedy.NAME_UNLABELLED)) {
              askForUnlabelled(file, warnings, use);
            } else {
              use.run();
              workspace.messages().warn("Check the seeds", warnings);
            }
          };
        });
  }

  private void askForUnlabelled(Path file, List<Notice> warnings, Runnable asRead) {
    TextField values = new TextField();
    values.setId("unlabelled");
    values.setPromptText("Leave this empty to import them as described");
    values.setTextFormatter(
        new TextFormatter<String>(
            change ->
                change.getControlNewText().matches("(-?\\d{1,9}[, ]+)*-?\\d{0,9}")
                    ? change
                    : null));
    Runnable answer =
        () -> {
          Set<Integer> typed =
              Pattern.compile("-?\\d+")
                  .matcher(values.getText())
                  .results()
                  .map(number -> Integer.valueOf(number.group()))
                  .collect(Collectors.toSet());
          if (typed.isEmpty()) {
            asRead.run();
          } else {
            importSeeds(file, typed);
          }
        };
    String text =
        Messages.text(
            warnings.stream()
                .map(warning -> warning.withSubject(String.valueOf(file.getFileName())))
                .toList());
    workspace
        .messages()
        .show(
            "Which values mean no seed?",
            new VBox(
                10,
                Messages.paragraph(text),
                Messages.paragraph("The values that mean no seed, such as 2, 3 in a grabCut mask:"),
                values),
            Messages.Answer.preferred("Import", answer),
            Messages.Answer.cancel());
  }

  public void importCosts() {
    workspace.fileDialogs().open("Import Costs", Targets.IMAGES).ifPresent(this::importCosts);
  }

  private void importCosts(Path file) {
    List<Notice> warnings = new ArrayList<>();
    read(
        file,
        image -> {
          Image planes = CostPlanes.read(file, TargetImage.of(image), warnings::add);
          CostFile costs =
              new CostFile(
                  ImageLink.of(file, ImageChoice.FIRST),
                  new StackSource(planes, StackSource.looksLikeProbabilities(planes)));
          return () -> {
            workspace
                .document()
                .edit(
                    "Import Costs",
                    content ->
                        content
                            .withLabelCount(planes.channelCount())
                            .withCosts(content.costs().withFile(costs)));
            workspace.messages().warn("Check the costs", warnings);
          };
        });
  }

  /**
   * Reads a file for the image in the background, and then runs what that gives, if the image is
   * still open.
   */
  private void read(Path file, Function<Image, Runnable> reading) {
    OpenImage image = workspace.document().get().image();
    workspace.inBackground(
        "Reading " + file.getFileName() + "…",
        "Cannot import " + file.getFileName(),
        () -> reading.apply(image.pixels()),
        use -> {
          if (image.hasPixelsOf(workspace.document().get().image())) {
            use.run();
          }
        });
  }
}
