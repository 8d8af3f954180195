package org.pottsflow.segmentation;

import java.util.List;
import org.pottsflow.image.LabelMap;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;

/**
 * What a finished solve gave, and all that a project stores of it.
 *
 * @param release the release of PottsFlow that solved it
 * @param labels a label for every pixel that is not missing, on the image's grid
 * @param trace every iteration at full resolution, in order
 * @param gap the relative duality gap at the end
 * @param labelEnergy the Potts energy of {@code labels}, which the gap does not certify
 * @param stepProduct the product r·s that α and the grid allow
 * @param costSeconds the time that the cost model took before the solver began
 * @param solveSeconds the time from the decoded image to the labels, costs included, pauses not
 */
public record Outcome(
    String release,
    LabelMap labels,
    StopReason stopReason,
    List<Progress> trace,
    double gap,
    double labelEnergy,
    double stepProduct,
    KernelUse kernel,
    double costSeconds,
    double solveSeconds) {

  public Outcome {
    trace = List.copyOf(trace);
  }

  public Outcome withLabels(LabelMap value) {
    return new Outcome(
        release,
        value,
        stopReason,
        trace,
        gap,
        labelEnergy,
        stepProduct,
        kernel,
        costSeconds,
        solveSeconds);
  }
}
