package org.pottsflow.batch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.io.export.Export;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Segmentation;

/**
 * What a user should know about a result: its costs, a run that met no tolerance, and its exports.
 */
public final class ResultWarnings {
  private final Set<Export> exports;
  private final Set<String> given = new HashSet<>();

  /** The warnings about the time points of one file. */
  public ResultWarnings(Set<Export> exports) {
    this.exports = exports;
  }

  /** Those that no earlier time point had. In a series, each names its time point. */
  public List<String> next(Segmentation result) {
    ImageMetadata image = result.job().image().metadata();
    String place = image.frames() > 1 ? "at time point " + (image.frame() + 1) + ", " : "";
    return of(result, exports).stream().filter(given::add).map(warning -> place + warning).toList();
  }

  public static List<String> of(Segmentation result, Set<Export> exports) {
    List<String> warnings = new ArrayList<>(result.warnings());
    if (result.stopReason() == StopReason.ITERATION_LIMIT) {
      warnings.add(
          "stopped at the limit of "
              + result.iterations()
              + " iterations before converging; --max-iterations raises it");
    }
    exports.stream()
        .flatMap(export -> export.warning(result.job().image()).stream())
        .distinct()
        .forEach(warnings::add);
    return warnings;
  }
}
