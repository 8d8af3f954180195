package org.pottsflow.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * What the object model asks of superpixels: how much each one looks like the seeded ones nearby,
 * and where a random walk from it ends.
 */
final class Regions {
  private static final int COUNT = 1200;
  private static final int COUNT_IN_VOLUME = 3000;
  private static final int LEAST_SIZE = 9;
  private static final float COMPACTNESS = 0.1f;

  /** A label is known by at most this many of its regions, however much of it is painted. */
  private static final int MAX_EXAMPLES = 400;

  private final Superpixels superpixels;
  private final RegionGraph graph;

  /** Tones, texture and place, scaled so that Euclidean distance weighs them as they deserve. */
  private final List<float[]> features = new ArrayList<>();

  /** The difference in tone across each link, over its mean. */
  private final float[] contrast;

  Regions(Scene scene, Workers workers) {
    Grid grid = scene.grid();
    float[][] tones = scene.tones();
    int count = Math.min(grid.isVolume() ? COUNT_IN_VOLUME : COUNT, 1 + grid.size() / LEAST_SIZE);
    float[][] smooth = Fields.compute(tones.length, workers, c -> Blur.of(tones[c], grid, 0.6));
    // Noise would tear regions apart unless they hold together at least as strongly.
    float compactness = Math.max(COMPACTNESS, 1f * scene.coarseGradient());
    superpixels = new Superpixels(smooth, grid, count, compactness, workers);
    graph = new RegionGraph(superpixels, grid);
    float[][] means = Fields.compute(tones.length, workers, c -> superpixels.pool(tones[c]));
    float[] distances = graph.distances(means);
    contrast = Fields.scaled(distances, 1 / (Fields.mean(distances) + Scene.TINY));
    describe(scene, means);
  }

  private void describe(Scene scene, float[][] means) {
    float[] total = new float[scene.grid().size()];
    for (int c = 0; c < means.length; c++) {
      // Shading changes brightness more than hue, so hue says more about what a thing is.
      boolean shaded = scene.source().isColor() && c == 0;
      features.add(Fields.scaled(means[c], shaded ? 0.6f : 1));
      float weight = 0.5f / (float) Math.sqrt(means.length);
      features.add(superpixels.pool(texture(scene.roughness()[c], weight)));
      Fields.addScaled(total, 1, scene.roughness()[c]);
    }
    float[] around = Blur.of(texture(total, 0.3f), scene.grid(), scene.side() / 40);
    features.add(superpixels.pool(around));
    features.add(superpixels.pool(texture(scene.edges(), 0.15f)));
    for (float[] coordinate : superpixels.centres()) {
      features.add(Fields.scaled(coordinate, 0.3f / scene.side()));
    }
  }

  /** Texture is compared by ratios, down to a part of the image's mean. */
  private static float[] texture(float[] energy, float weight) {
    return Fields.logarithms(energy, weight, 0.25f * Fields.mean(energy) + 0.002f);
  }

  Superpixels superpixels() {
    return superpixels;
  }

  /**
   * Each region's likeness to a label: a heavy-tailed kernel density, in which the nearest of the
   * label's regions counts most. As place is a feature, a stroke says most about its surroundings.
   *
   * @param marked the share of each region that the label's seeds cover
   */
  float[] likeness(float[] marked) {
    int[] examples =
        java.util.stream.IntStream.range(0, marked.length).filter(i -> marked[i] > 0).toArray();
    float[] density = new float[marked.length];
    float[] squares = new float[marked.length];
    float total = 0;
    float core = 0.03f;
    for (int pick : ValueScale.sampleIndices(examples.length, MAX_EXAMPLES)) {
      int example = examples[pick];
      Arrays.fill(squares, core * core);
      for (float[] feature : features) {
        addSquares(squares, feature, feature[example]);
      }
      float weight = Math.min(1, 3f * marked[example]);
      total += weight;
      addKernel(density, weight, squares);
    }
    double mass = Math.pow(total, 0.5f);
    double power = 0.5f;
    for (int i = 0; i < density.length; i++) {
      density[i] = (float) Math.pow(density[i] / mass, power);
    }
    return density;
  }

  private static void addSquares(float[] squares, float[] feature, float centre) {
    for (int i = 0; i < squares.length; i++) {
      squares[i] += (feature[i] - centre) * (feature[i] - centre);
    }
  }

  private static void addKernel(float[] density, float weight, float[] squares) {
    for (int i = 0; i < density.length; i++) {
      density[i] += weight / (squares[i] * squares[i]);
    }
  }

  /**
   * For each label, the chance that a walk from each region ends in it. A walk seldom crosses a
   * change in tone or in the posteriors, and each region may end it as its posteriors say.
   *
   * @param anchors how strongly each region ends a walk in each label, apart from that
   */
  float[][] walk(float[][] posteriors, float[][] anchors, Workers workers) {
    int labels = posteriors.length;
    float[][] pooled = Fields.compute(labels, workers, k -> superpixels.pool(posteriors[k]));
    float[] barriers = Fields.scaled(contrast, 4f);
    Fields.addScaled(barriers, 2f, graph.distances(pooled));
    float[] conductances = graph.conductances(barriers, 1e-4f);
    float[][] won = new float[labels][];
    float[] absorbed = new float[superpixels.count()];
    for (int label = 0; label < labels; label++) {
      won[label] = anchors[label].clone();
      Fields.addScaled(won[label], 0.01f, pooled[label]);
      Fields.addScaled(absorbed, 1, won[label]);
    }
    return Fields.compute(labels, workers, k -> graph.walk(conductances, absorbed, won[k]));
  }
}
