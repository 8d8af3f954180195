package org.pottsflow.gui.browse;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.gui.dialog.Overview;
import org.pottsflow.gui.dialog.RegionDialog;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Box;

/** Moves a document on a large file to another of its regions. */
public record RegionChooser(Workspace workspace) {
  public void choose() {
    Content content = workspace.document().get();
    Path file = content.image().link().path();
    Box present = requireNonNull(content.image().region());
    List<Box> painted =
        content
            .pages()
            .of(file)
            .filter(
                page ->
                    page.hasStrokes() && page.link().choice().frame() == content.image().frame())
            .flatMap(page -> Stream.ofNullable(page.link().choice().region()))
            .toList();
    workspace.inBackground(
        "Reading " + file.getFileName() + "…",
        "Cannot read " + file.getFileName(),
        () -> Overview.read(content.image().source(), present.z() + present.depth() / 2),
        overview -> {
          // Another document may have been opened meanwhile.
          if (workspace.document().get().image().link().path().equals(file)) {
            RegionDialog.show(
                workspace.messages(),
                overview,
                present,
                painted,
                workspace.navigator()::showRegion);
          }
        });
  }
}
