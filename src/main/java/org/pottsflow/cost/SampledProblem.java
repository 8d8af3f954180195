package org.pottsflow.cost;

import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.potts.PottsProblem;

/**
 * A problem on a coarser grid, from the middle voxel of each block. Areas shrink by one power of
 * the block's edge more than boundaries do, so μ is divided by it.
 */
record SampledProblem(PottsProblem fine, Blocks blocks) implements PottsProblem {
  @Override
  public Grid grid() {
    return blocks.coarse();
  }

  @Override
  public int labelCount() {
    return fine.labelCount();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    float[][] fineCosts = new float[labelCount()][fine.grid().width()];
    float[] fineWeight = new float[fine.grid().width()];
    fine.readRow(blocks.middleY(y), blocks.middleZ(z), fineCosts, fineWeight);
    float edge = blocks.edge();
    for (int x = 0; x < grid().width(); x++) {
      int middle = blocks.middleX(x);
      boundaryWeight[x] = fineWeight[middle] / edge;
      for (int label = 0; label < fineCosts.length; label++) {
        costs[label][x] = fineCosts[label][middle];
      }
    }
  }
}
