package org.pottsflow.cost.seeds;

/**
 * The label that holds the largest part of an image's border.
 *
 * @param dominance how clearly it surrounds the others, from 0 to 1
 */
public record BorderLabel(int label, float dominance) {

  public static BorderLabel of(float[][] probabilities, int[] border) {
    int[] held = new int[probabilities.length];
    int best = 0;
    for (int voxel : border) {
      int label = Probabilities.likeliest(probabilities, voxel);
      held[label]++;
      best = held[label] > held[best] ? label : best;
    }
    float share = (float) held[best] / border.length;
    return new BorderLabel(
        best,
        Math.max(
            0,
            Math.min(
                1,
                (share - SeedTuning.LEAST_BORDER)
                    / (SeedTuning.FULL_BORDER - SeedTuning.LEAST_BORDER))));
  }
}
