package org.pottsflow.gui.command;

import static org.pottsflow.gui.command.MenuBuilder.SEPARATOR;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.Menu;
import javafx.scene.control.SeparatorMenuItem;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.kordamp.ikonli.materialdesign2.MaterialDesignF;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.file.Autosave;
import org.pottsflow.gui.file.Exporter;
import org.pottsflow.gui.file.Importer;
import org.pottsflow.gui.file.Opener;
import org.pottsflow.gui.file.Recovery;
import org.pottsflow.gui.file.Saver;
import org.pottsflow.gui.file.SegmentationOpener;
import org.pottsflow.io.Samples;
import org.pottsflow.io.export.Export;

/** The File menu, and what happens when a window opens and closes. */
public final class FileCommands {
  final Action open;
  final Action openFolder;
  final Action save;
  final Action importCosts;

  private final Workspace workspace;
  private final Saver saver;
  private final Opener opener;
  private final Importer importer;
  private final Exporter exporter;
  private final Autosave autosave;
  private final Recovery recovery;
  private final Runnable closeWindow;
  private final BooleanExpression editable;
  private final List<Action> exports;

  public FileCommands(Workspace workspace, Path userFolder, Runnable closeWindow) {
    this.workspace = workspace;
    this.closeWindow = closeWindow;
    exporter = new Exporter(workspace);
    saver = new Saver(workspace, exporter);
    opener = new Opener(workspace, saver);
    importer = new Importer(workspace);
    autosave = new Autosave(workspace, userFolder);
    recovery = new Recovery(workspace, opener, autosave, userFolder);
    editable = workspace.document().isOpen().and(opener.isBusy().not());
    open =
        new Action("Open…", opener::choose)
            .icon(MaterialDesignF.FOLDER_OPEN_OUTLINE)
            .keys("Shortcut+O")
            .enabledWhen(opener.isBusy().not());
    openFolder =
        new Action("Open Folder…", opener::chooseFolder)
            .icon(MaterialDesignF.FOLDER_MULTIPLE_IMAGE)
            .keys("Shortcut+Shift+O")
            .enabledWhen(opener.isBusy().not());
    save =
        onDocument("Save", saver::save)
            .icon(MaterialDesignC.CONTENT_SAVE_OUTLINE)
            .keys("Shortcut+S");
    importCosts = onDocument("Import Costs or Probabilities…", importer::importCosts);
    exports = Arrays.stream(Export.values()).map(this::export).toList();
  }

  public Opener opener() {
    return opener;
  }

  /** Offers any lost work back, and otherwise opens {@code file}. */
  public void start(@Nullable Path file) {
    recovery.offer(() -> Optional.ofNullable(file).ifPresent(opener::open));
  }

  /** Closes the window once nothing would be lost, and all files are written. */
  public void quit() {
    saver.whenSafe(() -> autosave.finish(closeWindow));
  }

  /** Whether there is a document, and it is not about to be replaced. */
  BooleanExpression editable() {
    return editable;
  }

  List<Action> exports() {
    return exports;
  }

  Menu menu(MenuBuilder builder) {
    Menu menu =
        builder.menu(
            "_File",
            open,
            openFolder,
            new Action("Open Slices as Stack…", opener::chooseSlices)
                .enabledWhen(opener.isBusy().not()));
    menu.getItems().addAll(recent(), samples(builder));
    SegmentationOpener segmentations = new SegmentationOpener(workspace);
    builder.add(
        menu,
        onDocument("Read As…", opener::readAs),
        onDocument("Open Segmentation…", segmentations::openFile),
        new Action("Open Folder of Segmentations…", segmentations::openFolder)
            .enabledWhen(editable.and(workspace.document().has(now -> now.pages().folder()))),
        new Action("Recover Unsaved Work…", this::recover),
        SEPARATOR,
        save,
        onDocument("Save As…", saver::saveAs).keys("Shortcut+Shift+S"),
        SEPARATOR,
        onDocument("Import Seeds…", importer::importSeeds),
        importCosts,
        onDocument("Export Seeds…", exporter::exportSeeds));
    menu.getItems().add(builder.menu("Export Result", exports.toArray(Action[]::new)));
    return builder.add(
        menu,
        SEPARATOR,
        onDocument("Close", opener::close).keys("Shortcut+W"),
        new Action("Quit", this::quit).keys("Shortcut+Q"));
  }

  private void recover() {
    saver.whenSafe(() -> recovery.offer(() -> workspace.notice().set("Nothing was recovered")));
  }

  private Action export(Export export) {
    String title = export.title() + (export == Export.CUTOUT ? " of the selected label…" : "…");
    Action action =
        new Action(export == Export.LABELS ? "Export Labels" : title, () -> exporter.export(export))
            .titled(new SimpleStringProperty(title))
            .enabledWhen(
                editable
                    .and(workspace.document().isSolvable())
                    .and(
                        workspace
                            .document()
                            .has(now -> export != Export.MESH || now.image().grid().isVolume())));
    return export == Export.LABELS ? action.keys("Shortcut+E") : action;
  }

  private Menu recent() {
    Menu menu = new Menu("Open Recent");
    workspace
        .preferences()
        .recent()
        .subscribe(
            files -> {
              menu.setDisable(files.isEmpty());
              menu.getItems().clear();
              for (Path file : files) {
                String text = file.getFileName() + "  –  " + file.getParent();
                menu.getItems().add(new Action(text, () -> opener.open(file)).menuItem());
              }
              Action clear = new Action("Clear This List", workspace.preferences()::clearRecent);
              menu.getItems().addAll(new SeparatorMenuItem(), clear.menuItem());
            });
    return menu;
  }

  private Menu samples(MenuBuilder builder) {
    return builder.menu(
        "Open Sample",
        Arrays.stream(Samples.values())
            .map(sample -> new Action(sample.title(), () -> opener.open(sample)))
            .toArray(Action[]::new));
  }

  private Action onDocument(String name, Runnable handler) {
    return new Action(name, handler).enabledWhen(editable);
  }
}
