package org.pottsflow.cost;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.appearance.FeatureStack;
import org.pottsflow.cost.appearance.TrainedExample;
import org.pottsflow.cost.pixel.ClusterCosts;
import org.pottsflow.cost.pixel.ColorCosts;
import org.pottsflow.cost.pixel.ColorScale;
import org.pottsflow.cost.pixel.PixelCosts;
import org.pottsflow.cost.pixel.StackCosts;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.HistogramBins;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.cost.seeds.SeededProblem;
import org.pottsflow.cost.seeds.StrokeReader;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/**
 * Builds the problems of one image, and keeps what depends on the image alone for the next one. One
 * thread at a time may use it.
 */
public final class CostBuilder {
  public static final int PREVIEW_VOXELS = 40_000;

  private record Resolution(SeedModel model, double edge) {}

  private final Image image;
  private final Map<Resolution, StrokeReader> readers = new HashMap<>();
  private @Nullable NormalizedChannels tones;
  private @Nullable ColorScale colorScale;
  private @Nullable ClusterCosts clusters;

  public CostBuilder(Image image) {
    this.image = image;
  }

  /** The most memory that building and reading the costs takes, beyond the image itself. */
  public static long bytesNeeded(Grid grid, int channels, int labels) {
    long blocks =
        Math.min(
            grid.size(),
            TrainedExample.HEADROOM * StrokeReader.workingSize(grid, SeedModel.APPEARANCE));
    // The features, and a generous count of the working fields that are alive beside them.
    long planes = FeatureStack.count(channels) + 6L * channels + 5L * labels + 20;
    long histograms = 2L * HistogramBins.MAX_BINS * labels * ((channels + 2) / 3 + 1);
    return Float.BYTES * (blocks * planes + histograms);
  }

  /** Does, ahead of the first stroke, all that the settings' seed model can do without seeds. */
  public void prepare(CostSettings settings, Workers workers) {
    previewReader(settings.model(), workers);
    fullReader(settings.model(), workers);
  }

  /**
   * The problem on the image's grid, in which a seed forbids every other label.
   *
   * @throws InputException if fewer than two labels take part, or the source does not fit the image
   */
  public Costs build(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    return constrain(unconstrained(source, seeds, settings, workers), seeds, settings);
  }

  /** Roughly the same problem as {@link #build} gives, on a grid of at most 40,000 voxels. */
  public Costs preview(CostSource source, LabelMap seeds, CostSettings settings, Workers workers) {
    if (source instanceof CostSource.Strokes) {
      StrokeReader.Reading reading = previewReader(settings.model(), workers).read(seeds, workers);
      CoarseCosts evidence = reading.evidence();
      Costs coarse =
          new Costs(evidence.labels(), SeededProblem.atWorkingResolution(evidence, settings));
      return constrain(coarse, reading.marks().toMap(), settings);
    }
    Blocks blocks = Blocks.atMost(image.grid(), PREVIEW_VOXELS);
    Costs fine = unconstrained(source, seeds, settings, workers);
    Costs coarse = new Costs(fine.labels(), new SampledProblem(fine.problem(), blocks));
    return constrain(coarse, new BlockSeeds(seeds, blocks).toMap(), settings);
  }

  private static Costs constrain(Costs free, LabelMap seeds, CostSettings settings) {
    return new Costs(
        free.labels(),
        new ConstrainedProblem(free.problem(), free.labels(), seeds, settings.bias()));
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
      CoarseCosts evidence =
          source instanceof CostSource.Example example
              ? TrainedExample.apply(example, image, workers)
              : fullReader(settings.model(), workers).read(seeds, workers).evidence();
      return new Costs(evidence.labels(), SeededProblem.atFullResolution(evidence, settings));
    }
    return new Costs(labels, costs.problem(image.grid(), labels.size(), settings.mu()));
  }

  private StrokeReader previewReader(SeedModel model, Workers workers) {
    return reader(model, Blocks.edgeFor(image.grid(), PREVIEW_VOXELS), workers);
  }

  private StrokeReader fullReader(SeedModel model, Workers workers) {
    return reader(model, StrokeReader.workingEdge(image.grid(), model), workers);
  }

  private StrokeReader reader(SeedModel model, double edge, Workers workers) {
    return readers.computeIfAbsent(
        new Resolution(model, edge), unused -> new StrokeReader(tones(), model, edge, workers));
  }

  private NormalizedChannels tones() {
    if (tones == null) {
      tones = new NormalizedChannels(image);
    }
    return tones;
  }

  public static void requireTwo(List<Label> labels, String what) {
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
