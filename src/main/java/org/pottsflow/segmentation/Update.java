package org.pottsflow.segmentation;

import java.util.List;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.LabelMap;
import org.pottsflow.potts.Progress;

/**
 * An intermediate result of a live solve.
 *
 * @param labels on the grid of {@code costs}: the image's, or a coarser one that stretches over it
 * @param trace the iterations at full resolution so far, which is none for a preview
 */
public record Update(Job job, Costs costs, LabelMap labels, List<Progress> trace) {
  public Update {
    trace = List.copyOf(trace);
  }
}
