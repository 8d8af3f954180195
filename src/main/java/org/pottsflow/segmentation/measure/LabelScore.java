package org.pottsflow.segmentation.measure;

/**
 * How well one label of a result agrees with the truth. At least one of the two has the label.
 *
 * @param result its number of voxels in the result
 * @param truth its number of voxels in the truth
 * @param overlap the number of voxels that have it in both
 */
public record LabelScore(int label, long result, long truth, long overlap) {
  /** The intersection over the union, or Jaccard index. */
  public double iou() {
    return (double) overlap / (result + truth - overlap);
  }

  public double dice() {
    return 2.0 * overlap / (result + truth);
  }
}
