package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostFile;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Seeds;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.seeds.SeedFiles;

/** Brings seeds and costs from other tools into the document, each as one undoable edit. */
public final class Importer {

  private final Workspace workspace;

  public Importer(Workspace workspace) {
    this.workspace = workspace;
  }

  public void importSeeds() {
    choose(
        "Import Seeds",
        List.of(FileDialogs.FileType.ANY, Targets.IMAGES.get(0)),
        (file, grid) -> {
          LabelMap map = SeedFiles.read(file, grid);
          if (map.labels().isEmpty()) {
            throw new InputException(file + ": it holds no seeds");
          }
          Seeds seeds = Seeds.of(map);
          return content -> content.withImported(map.labels(), seeds);
        });
  }

  public void importCosts() {
    choose(
        "Import Costs",
        Targets.IMAGES,
        (file, grid) -> {
          Image planes = ImageFiles.readPlanes(file, grid);
          int count = planes.channelCount();

          CostFile costs =
              new CostFile(
                  ImageLink.of(file, 0),
                  new StackSource(planes, StackSource.looksLikeProbabilities(planes)));
          return content ->
              content.withLabelCount(count).withCosts(content.costs().withFile(costs));
        });
  }

  private void choose(
      String title,
      List<FileDialogs.FileType> types,
      BiFunction<Path, Grid, UnaryOperator<Content>> read) {
    Document document = workspace.document();
    OpenImage image = document.get().image();
    workspace
        .fileDialogs()
        .open(title, types)
        .ifPresent(
            file ->
                workspace.inBackground(
                    "Reading " + file.getFileName() + "…",
                    "Cannot import " + file.getFileName(),
                    () -> read.apply(file, image.grid()),
                    change -> {
                      if (image.equals(document.get().image())) {
                        document.edit(title, change);
                      }
                    }));
  }
}
