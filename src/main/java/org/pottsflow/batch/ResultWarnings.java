package org.pottsflow.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pottsflow.io.export.Export;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Segmentation;

/**
 * What a user should know about a result: its costs, a run that met no tolerance, and its exports.
 */
public final class ResultWarnings {
  private ResultWarnings() {}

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
