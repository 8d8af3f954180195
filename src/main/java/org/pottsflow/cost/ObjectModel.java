package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * "The things that I marked", at the working resolution.
 *
 * <p>A label's posterior P joins a histogram of its tones with its {@link Regions#likeness}. Its
 * cost is the sum of three logarithms: of P, of the geodesic distance from its seeds across changes
 * in P, and of the chance that a random walk ends in it. Strokes show only some of a thing's
 * colours, so the histograms are then refitted to the first answer, and the costs made again.
 */
final class ObjectModel {
  private final Scene scene;
  private final Regions regions;
  private final int[][] bins;

  ObjectModel(Scene scene, Workers workers) {
    this.scene = scene;
    regions = new Regions(scene, workers);
    bins = scene.bins().locate(scene.tones());
  }

  /** Each label's cost on the scene's grid. */
  float[][] costs(BlockSeeds seeds, Workers workers) {
    Fit fit = new Fit(seeds, workers);
    float[][] first = fit.costs();
    fit.learnFrom(
        Fields.softMinimum(
            Fields.compute(first.length, workers, k -> Blur.of(first[k], scene.grid(), 1))));
    return fit.costs();
  }

  /** What is known about each label so far. */
  private final class Fit {
    private final Workers workers;
    private final int labels;
    private final Grid grid = scene.grid();
    private final Superpixels superpixels = regions.superpixels();

    /** How much each block counts in the label's histogram. */
    private final float[][] weights;

    /** The geodesic distance that a path from each block starts with. */
    private final float[][] starts;

    /** How strongly each region ends a random walk. */
    private final float[][] anchors;

    private final float[][] likeness;
    private float[][] posteriors;

    Fit(BlockSeeds seeds, Workers workers) {
      this.workers = workers;
      labels = seeds.labelCount();
      weights = Fields.compute(labels, workers, k -> mark(scene.measured(seeds.blocks(k)), 1, 0));
      starts = Fields.compute(labels, workers, k -> mark(seeds.blocks(k), 0, 1e9f));
      anchors =
          Fields.compute(labels, workers, k -> superpixels.pool(mark(seeds.blocks(k), 10f, 0)));
      likeness =
          Fields.compute(
              labels,
              workers,
              k -> superpixels.spread(regions.likeness(superpixels.pool(weights[k]))));
      posteriors = posteriors();
    }

    private float[] mark(int[] blocks, float inside, float outside) {
      float[] field = Fields.filled(grid.size(), outside);
      for (int block : blocks) {
        field[block] = inside;
      }
      return field;
    }

    private float[][] posteriors() {
      float[][] joint = Arrays.stream(likeness).map(float[]::clone).toArray(float[][]::new);
      for (int group = 0; group < bins.length; group++) {
        int tones = group;
        float[][] byTone =
            Fields.normalize(Fields.compute(labels, workers, k -> density(tones, k)));
        float off = 0.05f;
        for (int label = 0; label < labels; label++) {
          float[] product = Fields.scaled(joint[label], off);
          Fields.addProducts(product, 1, joint[label], byTone[label]);
          joint[label] = product;
        }
        Fields.normalize(joint);
      }
      return joint;
    }

    private float[] density(int group, int label) {
      int[] binOfBlock = bins[group];
      float[] histogram = scene.bins().histogram(group);
      ToneBins.add(histogram, binOfBlock, weights[label], 1);
      float[] table = scene.bins().density(group, histogram);
      float[] density = new float[binOfBlock.length];
      for (int i = 0; i < density.length; i++) {
        density[i] = table[binOfBlock[i]];
      }
      return density;
    }

    float[][] costs() {
      float[][] terrain =
          Fields.compute(
              labels, workers, k -> Fields.scaled(Blur.of(posteriors[k], grid, 0.8f), 10));
      Geodesics geodesics = new Geodesics(terrain, grid, 12f / scene.side(), workers);
      float[][] chances = regions.walk(posteriors, anchors, workers);
      return Fields.compute(
          labels,
          workers,
          k -> {
            float[] cost = superpixels.spread(Fields.logarithms(chances[k], -0.5f, 0.1f));
            Fields.addLogarithms(cost, -0.3f, posteriors[k], 0.02f);
            Fields.addLogarithms(cost, 2f, geodesics.distances(starts[k]), 2f);
            return cost;
          });
    }

    /** Takes the blocks that a label probably holds as further examples of it. */
    void learnFrom(float[][] beliefs) {
      for (int label = 0; label < labels; label++) {
        float[] likely = Beliefs.likely(beliefs[label]);
        float[] mixed = Fields.scaled(weights[label], 0.5f / (float) Fields.sum(weights[label]));
        Fields.addScaled(mixed, 1 / (float) (Fields.sum(likely) + Scene.TINY), likely);
        weights[label] = mixed;
      }
      claimFrame(beliefs);
      posteriors = posteriors();
    }

    /**
     * A label that holds most of the image's frame is a background. People mark little of it, so
     * the frame counts as a weak stroke of it, except where another label is sure.
     */
    private void claimFrame(float[][] beliefs) {
      int[] frame = Beliefs.frame(grid);
      int[] held = new int[labels];
      int background = 0;
      for (int block : frame) {
        int label = Beliefs.likeliest(beliefs, block);
        background = ++held[label] > held[background] ? label : background;
      }
      float lo = 0.6f;
      float dominance = Math.min(1, ((float) held[background] / frame.length - lo) / 0.15f);
      float tau = 0.1f, hist = 0.5f, geo = 5f, rw = 0.1f;
      for (int block : frame) {
        float claim = dominance * Math.min(1, beliefs[background][block] / tau);
        if (claim > 0) {
          weights[background][block] += hist * claim / frame.length;
          starts[background][block] = Math.min(starts[background][block], geo / claim);
          int region = superpixels.ownerOf(block);
          anchors[background][region] = Math.max(anchors[background][region], rw * claim);
        }
      }
    }
  }
}
