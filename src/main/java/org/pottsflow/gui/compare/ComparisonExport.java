package org.pottsflow.gui.compare;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.pottsflow.gui.workspace.ViewOptions;
import org.pottsflow.gui.workspace.Workspace;
import org.pottsflow.io.compare.Appearance;
import org.pottsflow.io.compare.ComparisonFiles;
import org.pottsflow.segmentation.compare.Standings;

/** Writes what the tab shows into a new folder, so that nothing of the user's is overwritten. */
final class ComparisonExport {
  private ComparisonExport() {}

  static void ask(Workspace workspace, Shown shown, boolean highlight) {
    ViewOptions view = workspace.view();
    Appearance appearance =
        new Appearance(
            view.display(), view.overlay().getValue(), workspace.camera().slice().get(), highlight);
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

  private static Path write(Path parent, Shown shown, Appearance appearance) {
    Standings standings = shown.standings();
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
