package org.pottsflow.cost.pixel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;

/** The distance to k-means centres, one for each label, from the darkest to the brightest. */
public record ClusterSource() implements CostSource {
  public static final String KEY = "clusters";

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public String title() {
    return "Automatic clusters";
  }

  @Override
  public String explanation() {
    return "Finds one group of similar values for each label, dark to bright.";
  }

  @Override
  public void describe(ParameterWriter out) {}

  @Override
  public Optional<String> missingStep(int labels, int seededLabels) {
    return labels < 2 ? Optional.of("Add a second label: each is one cluster") : Optional.empty();
  }

  @Override
  public long bytesNeeded(Grid grid, int channels, int labels) {
    return PixelCosts.bytesNeeded(grid, channels)
        + (long) Float.BYTES * channels * ClusterCosts.SAMPLES;
  }

  @Override
  public Costs build(CostRequest request) {
    List<Label> labels = request.seeds().labels();
    Costs.requireTwo(labels, "a cluster");
    Supplier<ClusterCosts> fit =
        () -> new ClusterCosts(request.cache(), labels.size(), request.workers());
    ClusterCosts costs = request.cache().get(ClusterCosts.class, labels.size(), fit);
    return costs.forLabels(labels, request).withWarnings(costs.warnings());
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    return this;
  }

  @Override
  public Optional<TileNeeds> tileNeeds(CostRequest request) {
    return Optional.of(TileNeeds.NONE);
  }
}
