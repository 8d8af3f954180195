package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.Random;
import org.pottsflow.filter.Fields;

/** An extremely randomised decision tree (Geurts, Ernst and Wehenkel, 2006). */
final class RandomizedTree {
  private static final int MAX_DEPTH = 14;
  private static final int LEAST_SPLIT = 6;

  /** The share of the features that a split tries. */
  private static final float TRIES = 0.4f;

  /** Marks a leaf in place of a feature. */
  private static final int LEAF = -1;

  private final int[] feature;
  private final float[] threshold;

  /** A branch's children are at this node and the next. */
  private final int[] lower;

  /** Each leaf's share of each label. */
  private final float[][] shares;

  private int nodes = 1;

  /**
   * Grows a tree.
   *
   * @param values by feature and sample
   * @param preference a factor on what a split on each feature gains
   */
  RandomizedTree(float[][] values, int[] labelOf, int labels, float[] preference, Random random) {
    feature = new int[2 * labelOf.length];
    threshold = new float[feature.length];
    lower = new int[feature.length];
    shares = new float[feature.length][];
    int[] samples = new int[labelOf.length];
    Arrays.setAll(samples, i -> i);
    new Growth(values, labelOf, labels, preference, random).grow(0, samples, 0);
  }

  /** The share of each label in the leaf that a voxel's features lead to. */
  float[] shares(float[][] planes, int voxel) {
    int node = 0;
    while (feature[node] != LEAF) {
      node = lower[node] + (planes[feature[node]][voxel] > threshold[node] ? 1 : 0);
    }
    return shares[node];
  }

  private final class Growth {
    private final float[][] values;
    private final int[] labelOf;
    private final int labels;
    private final float[] preference;
    private final Random random;

    Growth(float[][] values, int[] labelOf, int labels, float[] preference, Random random) {
      this.values = values;
      this.labelOf = labelOf;
      this.labels = labels;
      this.preference = preference;
      this.random = random;
    }

    void grow(int node, int[] samples, int depth) {
      float[] counts = new float[labels];
      for (int sample : samples) {
        counts[labelOf[sample]]++;
      }
      feature[node] = LEAF;
      boolean pure = counts[labelOf[samples[0]]] == samples.length;
      if (!pure && depth < MAX_DEPTH && samples.length >= LEAST_SPLIT) {
        chooseSplit(node, samples, counts);
      }
      if (feature[node] == LEAF) {
        shares[node] = Fields.scaled(counts, 1f / samples.length);
        return;
      }
      float[] value = values[feature[node]];
      int[] sorted = new int[samples.length];
      int below = 0;
      int above = samples.length;
      for (int sample : samples) {
        sorted[value[sample] > threshold[node] ? --above : below++] = sample;
      }
      lower[node] = nodes;
      nodes += 2;
      grow(lower[node], Arrays.copyOf(sorted, below), depth + 1);
      grow(lower[node] + 1, Arrays.copyOfRange(sorted, below, sorted.length), depth + 1);
    }

    /** Tries one random threshold on each of some features, and keeps the best, if any gains. */
    private void chooseSplit(int node, int[] samples, float[] counts) {
      float best = Fields.TINY;
      for (int f = 0; f < values.length; f++) {
        if (random.nextFloat() < TRIES) {
          float cut = randomCut(values[f], samples);
          float gain = preference[f] * gain(values[f], cut, samples, counts);
          if (gain > best) {
            best = gain;
            feature[node] = f;
            threshold[node] = cut;
          }
        }
      }
    }

    /** A value in the middle part of the way between two samples of different labels. */
    private float randomCut(float[] value, int[] samples) {
      int one = samples[random.nextInt(samples.length)];
      int position = random.nextInt(samples.length);
      while (labelOf[samples[position]] == labelOf[one]) {
        position = (position + 1) % samples.length;
      }
      float along = 0.25f + random.nextFloat() / 2;
      return value[one] + along * (value[samples[position]] - value[one]);
    }

    /** The fall in Gini impurity, times the number of samples. */
    private float gain(float[] value, float cut, int[] samples, float[] counts) {
      int[] above = new int[labels];
      int total = 0;
      for (int sample : samples) {
        int side = Float.floatToRawIntBits(cut - value[sample]) >>> 31;
        above[labelOf[sample]] += side;
        total += side;
      }
      if (total == 0 || total == samples.length) {
        return 0;
      }
      float gain = 0;
      for (int label = 0; label < labels; label++) {
        float below = counts[label] - above[label];
        gain += (float) above[label] * above[label] / total;
        gain += below * below / (samples.length - total);
        gain -= counts[label] * counts[label] / samples.length;
      }
      return gain;
    }
  }
}
