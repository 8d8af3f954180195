package org.pottsflow.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.export.picture.ZarrVersion;
import org.pottsflow.tiled.SharedTiles;

/**
 * Where one image's results go. Null stands for a file that is not wanted.
 *
 * @param byTiles the exports if the image is segmented by tiles, whose pictures are TIFFs
 * @param look the choices that some exports follow
 * @param guard knows the inputs, and what other images of the run have claimed
 * @param shared where other jobs solve some of the image's tiles
 */
public record Destination(
    Map<Export, Path> exports,
    Supplier<Map<Export, Path>> byTiles,
    @Nullable Path report,
    @Nullable Path trace,
    @Nullable ProjectTarget project,
    UnaryOperator<ExportSource> look,
    Outputs guard,
    ZarrVersion zarr,
    @Nullable SharedTiles shared) {

  /** A project file, and the labels that it hides. */
  public record ProjectTarget(Path file, Set<Integer> hiddenIds) {}

  /** Refuses, before any solve, a file that cannot or must not take so many time points. */
  void claim(Grid grid, int frames, List<Label> labels) {
    exports.forEach((export, target) -> export.checkSeries(target, grid, frames));
    claim(guard, exports, Export.shapeOf(grid, frames), labels);
  }

  /** The same for the exports of a run by tiles, which may follow a failed one in memory. */
  void claimByTiles(Map<Export, Path> targets, Grid grid, List<Label> labels) {
    claim(guard.forRetry(), targets, TiledExports.shapeOf(grid), labels);
  }

  private void claim(Outputs outputs, Map<Export, Path> targets, Grid shape, List<Label> labels) {
    targets.forEach((export, target) -> outputs.claim(export, target, shape, labels));
    outputs.claim(report);
    outputs.claim(trace);
    outputs.claim(project == null ? null : project.file);
  }

  /** Whether a {@link RunReport} has to keep more than its summary. */
  boolean wantsDetails() {
    return report != null || trace != null;
  }

  /** Adds the files that are no exports, and moves all into place. */
  void commit(FileGroup group, RunReport run) {
    if (report != null) {
      group.add(report, run.json());
    }
    if (trace != null) {
      group.add(trace, run.trace());
    }
    group.commit();
  }
}
