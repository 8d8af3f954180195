package org.pottsflow.cost;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;

/**
 * Builds the problems of one image, and keeps what depends on the image alone for the next one. One
 * thread at a time may use it.
 */
public final class CostBuilder {
  private static final int PREVIEW_VOXELS = 40_000;

  private final Image image;
  private @Nullable ColorScale colorScale;
  private @Nullable ClusterCosts clusters;

  public CostBuilder(Image image) {
    this.image = image;
  }

  /** The most memory that building and reading the costs takes, beyond the image itself. */
  public static long bytesNeeded(Grid grid, int channels, int labels) {
    return 4L * Math.min(grid.size(), 250_000) * (32 + 4L * channels + 6L * labels);
  }

  /** Does ahead of the first stroke what needs no seeds. */
  public void prepare(CostSettings settings, Workers workers) {
    colorScale();
  }

  /**
   * The problem on the image's grid, in which a seed forbids every other label.
   *
   * @throws InputException if fewer than two labels take part, or the source does not fit the image
   */
  public Costs build(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    Costs free = unconstrained(source, seeds, settings, workers);
    return constrain(free.labels(), free.problem(), seeds, settings);
  }

  /** Roughly the same problem as {@link #build} gives, on a grid of at most 40,000 voxels. */
  public Costs preview(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    Costs free = unconstrained(source, seeds, settings, workers);
    Blocks blocks = Blocks.atMost(image.grid(), PREVIEW_VOXELS);
    return constrain(
        free.labels(),
        new SampledProblem(free.problem(), blocks),
        new BlockSeeds(seeds, blocks).toMap(),
        settings);
  }

  private static Costs constrain(
      List<Label> labels, PottsProblem free, LabelMap seeds, CostSettings settings) {
    return new Costs(labels, new ConstrainedProblem(free, labels, seeds, settings.bias()));
  }

  private Costs unconstrained(
      CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    List<Label> labels = seeds.labels();
    PixelCosts costs;
    if (source instanceof CostSource.Colors colors) {
      Map<Integer, Integer> rgbById = colors.rgbById();
      labels = labels.stream().filter(label -> rgbById.containsKey(label.id())).toList();
      requireTwo(labels, "a colour");
      int[] rgb = labels.stream().mapToInt(label -> rgbById.getOrDefault(label.id(), 0)).toArray();
      costs = new ColorCosts(colorScale(), rgb);
    } else if (source instanceof CostSource.Stack stack) {
      requireTwo(labels, "a plane of costs");
      costs = new StackCosts(stack, image.grid(), labels.size());
    } else if (source instanceof CostSource.Clusters) {
      requireTwo(labels, "a cluster");
      costs = clusters(labels.size(), workers);
    } else {
      Image taught = source instanceof CostSource.Example example ? example.image() : image;
      Blocks blocks = Blocks.atMost(taught.grid(), PREVIEW_VOXELS);
      BlockSeeds marks =
          new BlockSeeds(
              source instanceof CostSource.Example example ? example.seeds() : seeds, blocks);
      requireTwo(marks.labels(), "seeds");
      Tones tones = new Tones(taught);
      return new Costs(
          marks.labels(),
          FirstModel.problem(tones.applyTo(image), tones, blocks, marks, settings.mu(), workers));
    }
    return new Costs(labels, costs.problem(image.grid(), labels.size(), settings.mu()));
  }

  static void requireTwo(List<Label> labels, String what) {
    if (labels.size() < 2) {
      throw new InputException(
          "at least two labels need "
              + what
              + ", but "
              + (labels.isEmpty() ? "none" : "only one")
              + " has");
    }
  }

  private ColorScale colorScale() {
    if (colorScale == null) {
      colorScale = ColorScale.of(image);
    }
    return colorScale;
  }

  private ClusterCosts clusters(int count, Workers workers) {
    if (clusters == null || clusters.count() != count) {
      clusters = new ClusterCosts(image, count, workers);
    }
    return clusters;
  }
}
