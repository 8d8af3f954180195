package org.pottsflow.cost.seeds;

import org.pottsflow.cost.CostSettings;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.potts.PottsProblem;

/**
 * A seed model's coarse costs, interpolated onto a finer grid and given their {@link
 * BoundaryRefinement}, with a boundary weight that falls at edges.
 */
public final class SeededProblem implements PottsProblem {
  /** The share of μ that is left on the strongest edge. */
  private static final float FLOOR = 0.02f;

  /** Edges between blocks count too: in a large image, single voxels may show mostly noise. */
  private static final float COARSE_SHARE = 0.2f;

  private final CoarseCosts evidence;
  private final NormalizedChannels tones;
  private final Blocks blocks;
  private final float usualGradient;
  private final float mu;
  private final float sensitivity;

  private SeededProblem(
      CoarseCosts evidence,
      NormalizedChannels tones,
      Blocks blocks,
      float usualGradient,
      CostSettings settings) {
    this.evidence = evidence;
    this.tones = tones;
    this.blocks = blocks;
    this.usualGradient = usualGradient;
    mu = (float) (settings.mu() * evidence.smoothness() * blocks.edge());
    sensitivity = (float) settings.edgeSensitivity();
  }

  public static SeededProblem atFullResolution(CoarseCosts evidence, CostSettings settings) {
    CoarseImage scene = evidence.scene();
    return new SeededProblem(
        evidence, scene.source(), scene.blocks(), scene.fineGradient(), settings);
  }

  public static SeededProblem atWorkingResolution(CoarseCosts evidence, CostSettings settings) {
    CoarseImage scene = evidence.scene();
    NormalizedChannels tones = NormalizedChannels.of(scene.grid(), scene.tones());
    return new SeededProblem(
        evidence, tones, Blocks.withEdge(scene.grid(), 1), scene.coarseGradient(), settings);
  }

  @Override
  public Grid grid() {
    return blocks.fine();
  }

  @Override
  public int labelCount() {
    return evidence.costs().size();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    GradientRow row = new GradientRow(tones, y, z);
    for (int label = 0; label < labelCount(); label++) {
      blocks.interpolateRow(evidence.costs().get(label), y, z, costs[label]);
    }
    evidence.detail().addTo(costs, row.tones, blocks, y, z);

    float[] coarse = new float[grid().width()];
    blocks.interpolateRow(evidence.scene().edges(), y, z, coarse);
    float[] edge = Fields.scaled(coarse, sensitivity * COARSE_SHARE);
    Fields.addScaled(edge, sensitivity * (1 - COARSE_SHARE) / usualGradient, row.magnitude());
    Fields.decay(edge);
    for (int x = 0; x < edge.length; x++) {
      boundaryWeight[x] = mu * (FLOOR + edge[x]);
    }
  }
}
