package org.pottsflow.tiled;

import java.util.List;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Label;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Settings;

/**
 * How a run by tiles went.
 *
 * @param counts each label's voxels, before holes are filled and small objects dropped
 * @param worst the tile that stopped with the largest gap
 * @param unconverged how many tiles stopped at the limit of iterations
 * @param seamAgreement the share of the voxels along the seams to which the tiles on both sides
 *     give the same label
 * @param solveSeconds the time of reading, costs and solving, without the exports
 */
public record TiledResult(
    TilePlan plan,
    CostSource source,
    Settings settings,
    List<Label> labels,
    List<Long> counts,
    Tile worst,
    int mostIterations,
    int unconverged,
    double seamAgreement,
    double costSeconds,
    double solveSeconds,
    List<String> warnings) {
  /** How the solver stopped on one tile's window. */
  public record Tile(
      StopReason stopReason, double gap, double ade, double stepProduct, String kernel) {}
}
