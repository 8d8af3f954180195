package org.pottsflow.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Outputs;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.console.TiledReport;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.ImageFile;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Label;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.tiled.TiledResult;
import org.pottsflow.tiled.TiledRun;

/**
 * Segments one image by tiles and writes its files, with a progress bar. All are checked before the
 * solve, and appear together.
 */
record TiledWriter(
    ImageFile image,
    Outputs outputs,
    ExportOptions choices,
    Map<Export, Path> targets,
    @Nullable Path report) {
  /** Returns the line for standard output. {@code err} takes the lines for standard error. */
  String complete(
      Function<TiledRun, CostOptions.Tiled> load,
      ObjectSettings objects,
      ProgressDisplay progress,
      Consumer<String> err) {
    try (TiledRun run = new TiledRun(image.path(), image.choice(), targets);
        FileGroup group = new FileGroup()) {
      CostOptions.Tiled costs = load.apply(run);
      List<Label> labels = costs.model().seeds().labels();
      choices.requireFit(labels, costs.settings());
      targets.forEach(
          (export, target) ->
              outputs.claim(export, target, TiledExports.shapeOf(image.grid()), labels));
      outputs.claim(report);
      TiledResult result =
          run.write(
              costs.model(),
              costs.settings(),
              objects,
              group,
              (stage, done, steps) -> progress.showPart(stage.title(), done, steps),
              () -> false,
              Heap.usable());
      if (report != null) {
        group.add(report, TiledReport.json(result));
      }
      group.commit();
      result
          .warnings()
          .forEach(warning -> err.accept(Terminal.warning(image.path() + ": " + warning)));
      return TiledReport.summary(requireNonNull(targets.get(Export.LABELS)), result);
    }
  }
}
