package org.pottsflow.cost.seeds;

/**
 * The label that holds the largest part of an image's frame, which is its grid's rim.
 *
 * @param dominance how clearly it surrounds the others, from 0 to 1
 */
public record BorderLabel(int label, float dominance) {
  /** Dominance rises from 0 to 1 between these shares of the frame. */
  private static final float LEAST_SHARE = 0.6f;

  private static final float FULL_SHARE = 0.75f;

  public static BorderLabel of(float[][] beliefs, int[] frame) {
    int[] held = new int[beliefs.length];
    int best = 0;
    for (int voxel : frame) {
      int label = Probabilities.likeliest(beliefs, voxel);
      held[label]++;
      best = held[label] > held[best] ? label : best;
    }
    float share = (float) held[best] / frame.length;
    return new BorderLabel(
        best, Math.max(0, Math.min(1, (share - LEAST_SHARE) / (FULL_SHARE - LEAST_SHARE))));
  }
}
