package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.Random;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** Extremely randomised trees that tell the labels apart by a {@link FeatureStack}. */
final class RandomForest {

  private static final int TREES = 16;

  /** Where this many trees all agree, the others are not evaluated. */
  private static final int QUORUM = 5;

  /** Each tree draws about this many seeded blocks, equally many of each label. */
  private static final int SAMPLES = 600;

  private static final int LEAST_SAMPLES_OF_LABEL = 40;

  /** A split's gain is divided by (1 + its feature's reach) to this power. */
  private static final double LOCALITY = 0.08;

  private static final float LEAST_SHARE = 0.05f;

  private final RandomizedTree[] trees = new RandomizedTree[TREES];
  private final int labels;

  RandomForest(CoarseImage image, FeatureStack features, BlockSeeds seeds, Workers workers) {
    labels = seeds.labelCount();
    int[][] blocks = new int[labels][];
    Arrays.setAll(blocks, label -> image.measured(seeds.blocks(label)));
    // Strokes keep away from boundaries, so they cannot show that a wide feature blurs them. The
    // most local feature that tells the labels apart is therefore preferred.
    double[] reaches = features.scales();
    float[] preference = new float[reaches.length];
    for (int f = 0; f < preference.length; f++) {
      preference[f] = (float) Math.pow(1 + reaches[f], -LOCALITY);
    }
    workers.run(
        TREES,
        tree -> {
          workers.checkCancelled();
          trees[tree] = grow(features.planes(), blocks, preference, Fields.sequence(tree));
        });
  }

  private RandomizedTree grow(float[][] planes, int[][] blocks, float[] preference, Random random) {
    int[] labelOf = new int[labels * Math.max(LEAST_SAMPLES_OF_LABEL, SAMPLES / labels)];
    float[][] values = new float[planes.length][labelOf.length];
    for (int sample = 0; sample < labelOf.length; sample++) {
      labelOf[sample] = sample % labels;
      int[] own = blocks[labelOf[sample]];
      int block = own[random.nextInt(own.length)];
      for (int f = 0; f < planes.length; f++) {
        values[f][sample] = planes[f][block];
      }
    }
    return new RandomizedTree(values, labelOf, labels, preference, random);
  }

  /** Each label's cost in each block: −log of its share of the votes. */
  float[][] costs(FeatureStack features, Workers workers) {
    float[][] planes = features.planes();
    float[][] costs = new float[labels][planes[0].length];
    workers.forRanges(
        planes[0].length,
        (from, to) -> {
          float[] votes = new float[labels];
          for (int block = from; block < to; block++) {
            int voters = vote(planes, block, votes);
            for (int label = 0; label < labels; label++) {
              costs[label][block] = -Fields.log(votes[label] / voters + LEAST_SHARE);
            }
          }
        });
    return costs;
  }

  /** Counts the votes on one block, and returns the number of trees that it asked. */
  private int vote(float[][] planes, int block, float[] votes) {
    Arrays.fill(votes, 0);
    for (int asked = 1; asked <= TREES; asked++) {
      float[] shares = trees[asked - 1].shares(planes, block);
      boolean unanimous = false;
      for (int label = 0; label < labels; label++) {
        votes[label] += shares[label];
        unanimous |= votes[label] >= asked;
      }
      if (unanimous && asked == QUORUM) {
        return asked;
      }
    }
    return TREES;
  }
}
