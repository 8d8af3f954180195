package org.pottsflow.segmentation;

import java.util.List;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.LabelMap;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;

/**
 * A finished solve. It holds none of the solver's memory.
 *
 * @param labels a label for every pixel, on the image's grid
 * @param trace every iteration at full resolution, in order
 * @param gap the relative duality gap at the end
 * @param labelEnergy the Potts energy of {@code labels}, which the gap does not certify
 * @param stepProduct the product r·s that α and the grid allow
 * @param kernel "vector" or "scalar"
 * @param costSeconds the time that the cost model took before the solver began
 * @param solveSeconds the time from the decoded image to the labels, costs included, pauses not
 */
public record Segmentation(
    Job job,
    Costs costs,
    LabelMap labels,
    StopReason stopReason,
    List<Progress> trace,
    double gap,
    double labelEnergy,
    double stepProduct,
    String kernel,
    double costSeconds,
    double solveSeconds) {
  public Segmentation {
    trace = List.copyOf(trace);
  }

  public int iterations() {
    return trace.size();
  }

  /** The ADE of the last iteration, or 0 where none ran. */
  public double ade() {
    return trace.isEmpty() ? 0 : trace.get(trace.size() - 1).ade();
  }
}
