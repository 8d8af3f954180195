package org.pottsflow.tiled;

import java.util.List;
import org.pottsflow.image.Label;
import org.pottsflow.notice.Notice;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.work.Recipe;

/**
 * How a run by tiles went.
 *
 * @param counts each label's voxels, before holes are filled and small objects dropped
 * @param worst the ending of the tile with the largest gap, but with the most iterations of any,
 *     and stopped at their limit if any was
 * @param seamAgreement the share of the voxels along the seams to which the tiles on both sides
 *     give the same label
 * @param solveSeconds the time of reading, costs and solving, without the exports
 */
public record TiledResult(
    TilePlan plan,
    Recipe recipe,
    List<Label> labels,
    List<Long> counts,
    Ending worst,
    double seamAgreement,
    double costSeconds,
    double solveSeconds,
    List<Notice> warnings) {
  /** How the solver stopped. */
  public record Ending(
      int iterations,
      StopReason stopReason,
      double gap,
      double ade,
      double stepProduct,
      KernelUse kernel) {}
}
