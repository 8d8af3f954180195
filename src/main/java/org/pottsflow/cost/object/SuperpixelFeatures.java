package org.pottsflow.cost.object;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.RegionGraph;
import org.pottsflow.filter.Superpixels;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Superpixels with their features. They give each superpixel's similarity to the seeded ones, and
 * the chance that a random walk from it ends in each label.
 */
final class SuperpixelFeatures {
  static final int COUNT = 1200;
  static final int COUNT_IN_VOLUME = 3000;
  private static final int LEAST_SIZE = 9;
  private static final double OUTLINE_SIGMA = 0.6;

  // The weights of the features, beside 1 for a value. Shading changes a colour's brightness more
  // than its hue. Textures are logarithms, and places are shares of the image's side.
  private static final float BRIGHTNESS = 0.6f;
  private static final float ROUGHNESS = 0.5f;

  private static final float PLACE = 0.5f;

  /** A label is known by at most this many of its regions, however much of it is painted. */
  private static final int MAX_EXAMPLES = 400;

  /** A region counts in full once seeds cover this share of it. */
  private static final float COVERED = 0.33f;

  /** Regions closer than this in their features are as good as equal. */
  private static final float KERNEL_CORE = 0.03f;

  private static final double SIMILARITY_POWER = 0.7;

  // A walk crosses a link with a chance in proportion to exp(−barrier) + leak.
  private static final float BARRIER_OF_CONTRAST = 4;

  private static final float LEAK = 1e-4f;

  /** How strongly any region ends a walk, in the labels that its posteriors favour. */
  private static final float ABSORPTION = 0.001f;

  private final Superpixels superpixels;
  private final RegionGraph graph;
  private final List<float[]> features = new ArrayList<>();

  /** The difference in value across each link, over its mean. */
  private final float[] contrast;

  SuperpixelFeatures(CoarseImage image, Workers workers) {
    Grid grid = image.grid();
    float[][] channels = image.denoised();
    int count = Math.min(grid.isVolume() ? COUNT_IN_VOLUME : COUNT, 1 + grid.size() / LEAST_SIZE);
    superpixels =
        new Superpixels(Blur.each(channels, grid, OUTLINE_SIGMA, workers), grid, count, workers);
    graph = new RegionGraph(superpixels, grid);
    float[][] means = Fields.compute(channels.length, workers, c -> superpixels.pool(channels[c]));
    float[] distances = graph.distances(means);
    contrast = Fields.withSum(distances, distances.length);
    describe(image, means);
  }

  private void describe(CoarseImage image, float[][] means) {

    float eachRoughness = ROUGHNESS / (float) Math.sqrt(means.length);
    for (int c = 0; c < means.length; c++) {
      features.add(Fields.scaled(means[c], image.source().isColor() && c == 0 ? BRIGHTNESS : 1));
      features.add(superpixels.pool(texture(image.roughness()[c], eachRoughness)));
    }
    for (float[] coordinate : superpixels.centres()) {
      features.add(Fields.scaled(coordinate, PLACE / image.side()));
    }
  }

  /** Textures are compared by ratios, down to a quarter of the mean or half a step of 8 bits. */
  private static float[] texture(float[] energy, float weight) {
    return Fields.logarithms(energy, weight, Fields.mean(energy) / 4 + 0.5f / 255);
  }

  Superpixels superpixels() {
    return superpixels;
  }

  /**
   * Each region's similarity to a label: a kernel density that falls with the fourth power of
   * distance, so the nearest of the label's regions counts most. As place is a feature, a stroke
   * says most about its surroundings.
   *
   * @param marked the share of each region that the label's seeds cover
   */
  float[] similarity(float[] marked) {
    int[] examples = IntStream.range(0, marked.length).filter(i -> marked[i] > 0).toArray();
    float[] density = new float[marked.length];
    float[] squares = new float[marked.length];
    float total = 0;
    for (int pick : Fields.sampleIndices(examples.length, MAX_EXAMPLES)) {
      int example = examples[pick];
      Arrays.fill(squares, KERNEL_CORE * KERNEL_CORE);
      for (float[] feature : features) {
        Fields.addSquaredDifferences(squares, feature, feature[example]);
      }
      float weight = Math.min(1, marked[example] / COVERED);
      total += weight;
      addKernel(density, weight, squares);
    }
    // A label with more strokes is likelier, but not in full proportion.
    double mass = Math.sqrt(total);
    for (int i = 0; i < density.length; i++) {
      density[i] = (float) Math.pow(density[i] / mass, SIMILARITY_POWER);
    }
    return density;
  }

  /**
   * The same kernel between all pairs of different regions, with a wider core, and with or without
   * their places.
   */
  float[][] kernels(float core, boolean withPlace) {
    List<float[]> used =
        features.subList(0, features.size() - (withPlace ? 0 : superpixels.centres().length));
    float[][] kernels = new float[superpixels.count()][superpixels.count()];
    for (int region = 0; region < kernels.length; region++) {
      float[] squares = Fields.filled(kernels.length, core * core);
      for (float[] feature : used) {
        Fields.addSquaredDifferences(squares, feature, feature[region]);
      }
      addKernel(kernels[region], 1, squares);
      kernels[region][region] = 0;
    }
    return kernels;
  }

  /**
   * For each region, the least sum of a start value and the contrasts above {@code ignored} on a
   * path from there.
   */
  float[] barriers(float[] starts, float ignored) {
    return graph.shortestPaths(starts, Probabilities.above(contrast, ignored));
  }

  private static void addKernel(float[] density, float weight, float[] squares) {
    for (int i = 0; i < density.length; i++) {
      density[i] += weight / (squares[i] * squares[i]);
    }
  }

  /**
   * For each label, the chance that a walk from each region ends in it. A walk seldom crosses a
   * change in value.
   *
   * @param anchors how strongly each region ends a walk in each label
   */
  float[][] walk(float[][] posteriors, float[][] anchors, Workers workers) {
    int labels = posteriors.length;
    float[][] pooled = Fields.compute(labels, workers, k -> superpixels.pool(posteriors[k]));
    float[] barriers = Fields.scaled(contrast, BARRIER_OF_CONTRAST);

    float[] conductances = graph.conductances(barriers, LEAK);
    float[][] won = new float[labels][];
    float[] absorbed = new float[superpixels.count()];
    for (int label = 0; label < labels; label++) {
      won[label] = anchors[label].clone();
      Fields.addScaled(won[label], ABSORPTION, pooled[label]);
      Fields.addScaled(absorbed, 1, won[label]);
    }
    return Fields.compute(labels, workers, k -> graph.walk(conductances, absorbed, won[k]));
  }
}
