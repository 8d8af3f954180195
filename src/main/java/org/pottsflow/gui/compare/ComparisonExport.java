package org.pottsflow.gui.compare;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Plane;
import org.pottsflow.report.ComparisonFiles;
import org.pottsflow.report.PaneStyle;
import org.pottsflow.segmentation.compare.ComparisonState;

/** Writes what the tab shows into a new folder, so that nothing of the user's is overwritten. */
final class ComparisonExport {
  private ComparisonExport() {}

  static void ask(Workspace workspace, ShownComparison shown, boolean highlight) {
    ViewOptions view = workspace.view();
    PaneStyle appearance =
        new PaneStyle(
            view.display(),
            view.overlay().getValue(),
            workspace.camera().slice(Plane.XY).get(),
            highlight);
    workspace
        .fileDialogs()
        .folder("Export the comparison to a new folder in")
        .ifPresent(
            parent ->
                workspace.inBackground(
                    "Exporting the comparison",
                    "Cannot export the comparison.",
                    () -> write(parent, shown, appearance),
                    folder -> workspace.notice().set("Exported to " + folder)));
  }

  private static Path write(Path parent, ShownComparison shown, PaneStyle appearance) {
    ComparisonState standings = shown.standings();
    String name = "compare-" + standings.sweep().parameter().key();
    Path folder = parent.resolve(name);
    for (int copy = 2; Files.exists(folder, LinkOption.NOFOLLOW_LINKS); copy++) {
      folder = parent.resolve(name + "-" + copy);
    }
    new ComparisonFiles(folder, standings.job(), standings.sweep())
        .write(standings, shown.moment(), appearance);
    return folder;
  }
}
