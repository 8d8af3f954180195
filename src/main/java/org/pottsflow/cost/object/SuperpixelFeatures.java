package org.pottsflow.cost.object;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.FieldSet;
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
  private static final int LEAST_SIZE = 9;

  /** A label is known by at most this many of its regions, however much of it is painted. */
  private static final int MAX_EXAMPLES = 400;

  private final Superpixels superpixels;
  private final RegionGraph graph;
  private final List<float[]> features;

  /** Each dimension of the network's vectors, at each level. It is empty without the network. */
  private final List<float[]> embedded;

  /** The difference in value across each link, over its mean. */
  private final float[] contrast;

  /** A walk crosses a link with a chance in proportion to exp(−barrier) + leak. */
  private final float[] barriers;

  SuperpixelFeatures(CoarseImage image, Workers workers) {
    Grid grid = image.grid();
    float[][] channels = image.denoised();
    int count =
        Math.min(
            grid.isVolume() ? ObjectTuning.SUPERPIXELS_IN_VOLUME : ObjectTuning.SUPERPIXELS,
            1 + grid.size() / LEAST_SIZE);
    superpixels = new Superpixels(channels, grid, count, workers);
    graph = new RegionGraph(superpixels, grid);
    float[][] means = Fields.compute(channels.length, workers, c -> superpixels.pool(channels[c]));
    contrast = contrastOf(means);
    features = new ArrayList<>();
    describe(image, means);
    embedded = List.of();
    barriers = Fields.scaled(contrast, ObjectTuning.BARRIER);
  }

  /** The same regions with the network's view of them too. */
  SuperpixelFeatures(
      SuperpixelFeatures plain, Grid grid, List<FieldSet> embeddings, Workers workers) {
    superpixels = plain.superpixels;
    graph = plain.graph;
    features = plain.features;
    contrast = plain.contrast;
    embedded = new ArrayList<>();
    for (FieldSet level : embeddings) {
      Blocks blocks = Blocks.between(grid, level.grid());
      embedded.addAll(
          List.of(
              Fields.compute(
                  level.fields().size(),
                  workers,
                  k -> superpixels.pool(blocks.interpolate(level.fields().get(k))))));
    }
    barriers = plain.barriers.clone();
    Fields.addScaled(
        barriers, ObjectTuning.EMBEDDING_BARRIER, contrastOf(embedded.toArray(float[][]::new)));
  }

  private float[] contrastOf(float[][] means) {
    float[] distances = graph.distances(means);
    return Fields.withSum(distances, distances.length);
  }

  private void describe(CoarseImage image, float[][] means) {

    float eachRoughness = ObjectTuning.ROUGHNESS / (float) Math.sqrt(means.length);
    for (int c = 0; c < means.length; c++) {
      features.add(
          Fields.scaled(
              means[c], image.source().isColor() && c == 0 ? ObjectTuning.BRIGHTNESS : 1));
      features.add(superpixels.pool(texture(image.roughness()[c], eachRoughness)));
    }
    for (float[] coordinate : superpixels.centres()) {
      features.add(Fields.scaled(coordinate, ObjectTuning.PLACE / image.side()));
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
    float[] density = density(marked, features, ObjectTuning.KERNEL_CORE, 1);
    for (int i = 0; i < density.length; i++) {
      density[i] = (float) Math.pow(density[i], ObjectTuning.SIMILARITY_POWER);
    }
    return density;
  }

  boolean isEmbedded() {
    return !embedded.isEmpty();
  }

  /** The same for the network's vectors, which hold no place and call for a steeper kernel. */
  float[] embeddedSimilarity(float[] marked) {
    return density(marked, embedded, ObjectTuning.EMBEDDING_CORE, 2);
  }

  /** The kernel is one over the squared distance, squared so many times. */
  private static float[] density(
      float[] marked, List<float[]> features, float core, int squarings) {
    int[] examples = IntStream.range(0, marked.length).filter(i -> marked[i] > 0).toArray();
    float[] density = new float[marked.length];
    float total = 0;
    for (int example : Fields.sample(examples, MAX_EXAMPLES)) {
      float weight = Math.min(1, marked[example] / ObjectTuning.COVERED);
      total += weight;
      Fields.addScaled(density, weight, kernel(example, features, core, squarings));
    }
    // A label with more strokes is likelier, but not in full proportion.
    return Fields.scaled(density, (float) (1 / Math.sqrt(total)));
  }

  private static float[] kernel(int region, List<float[]> features, float core, int squarings) {
    float[] kernel = Fields.filled(features.get(0).length, core * core);
    for (float[] feature : features) {
      Fields.addSquaredDifferences(kernel, feature, feature[region]);
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = 1 / kernel[i];
    }
    for (int k = 0; k < squarings; k++) {
      for (int i = 0; i < kernel.length; i++) {
        kernel[i] *= kernel[i];
      }
    }
    return kernel;
  }

  /** The same kernel between all pairs of different regions, with or without their places. */
  float[][] kernels(boolean withPlace) {
    List<float[]> used =
        features.subList(0, features.size() - (withPlace ? 0 : superpixels.centres().length));
    float[][] kernels = new float[superpixels.count()][];
    for (int region = 0; region < kernels.length; region++) {
      kernels[region] = kernel(region, used, ObjectTuning.KERNEL_CORE, 1);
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

  /**
   * For each label, the chance that a walk from each region ends in it. A walk seldom crosses a
   * change in value.
   *
   * @param anchors how strongly each region ends a walk in each label
   */
  float[][] walk(float[][] posteriors, float[][] anchors, Workers workers) {
    int labels = posteriors.length;
    float[][] pooled = Fields.compute(labels, workers, k -> superpixels.pool(posteriors[k]));

    float[] conductances = graph.conductances(barriers, ObjectTuning.LEAK);
    float[][] won = new float[labels][];
    float[] absorbed = new float[superpixels.count()];
    for (int label = 0; label < labels; label++) {
      won[label] = anchors[label].clone();
      Fields.addScaled(won[label], ObjectTuning.ABSORPTION, pooled[label]);
      Fields.addScaled(absorbed, 1, won[label]);
    }
    return Fields.compute(labels, workers, k -> graph.walk(conductances, absorbed, won[k]));
  }
}
