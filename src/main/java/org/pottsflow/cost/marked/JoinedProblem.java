package org.pottsflow.cost.marked;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.mark.Mask;
import org.pottsflow.potts.PottsProblem;

/**
 * The problems of several enclosures as one, on the image's grid. Costs are taken relative to the
 * background's, and a label's is the least that any enclosure gives it.
 */
final class JoinedProblem implements PottsProblem {
  /** The costs on a crop of the image, which hold within an enclosure. */
  record Part(Box crop, Mask inside, Costs costs) {}

  private final Grid grid;
  private final List<Label> labels;
  private final int backgroundId;
  private final List<Part> parts;

  JoinedProblem(Grid grid, List<Label> labels, int backgroundId, List<Part> parts) {
    this.grid = grid;
    this.labels = labels;
    this.backgroundId = backgroundId;
    this.parts = parts;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    for (int label = 0; label < labels.size(); label++) {
      Arrays.fill(
          costs[label],
          0,
          grid.width(),
          labels.get(label).id() == backgroundId ? 0 : Float.POSITIVE_INFINITY);
    }
    Arrays.fill(boundaryWeight, 0, grid.width(), 0);
    for (Part part : parts) {
      if (part.crop.contains(part.crop.x(), y, z)) {
        add(part, y, z, costs, boundaryWeight);
      }
    }
  }

  private void add(Part part, int y, int z, float[][] costs, float[] boundaryWeight) {
    Box crop = part.crop;
    List<Label> own = part.costs.labels();
    float[][] row = new float[own.size()][crop.width()];
    float[] weight = new float[crop.width()];
    part.costs.problem().readRow(y - crop.y(), z - crop.z(), row, weight);
    float[] background = row[Label.slotOf(backgroundId, own) - 1];
    for (int k = 0; k < own.size(); k++) {
      float[] from = row[k];
      float[] to = costs[Label.slotOf(own.get(k).id(), labels) - 1];
      part.inside.forEachInRow(
          y, z, x -> to[x] = Math.min(to[x], from[x - crop.x()] - background[x - crop.x()]));
    }
    // A boundary on the enclosure's own line has its price too, but no other enclosure's is
    // changed.
    for (int x = crop.x(); x < crop.endX(); x++) {
      if (boundaryWeight[x] == 0 || part.inside.contains(x, y, z)) {
        boundaryWeight[x] = weight[x - crop.x()];
      }
    }
  }
}
