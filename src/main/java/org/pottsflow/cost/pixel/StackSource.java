package org.pottsflow.cost.pixel;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/** Another tool's output: one channel for each label, holding costs or probabilities. */
public record StackSource(Image planes, boolean probabilities) implements CostSource {
  public static final String KEY = "stack";
  public static final String TITLE = "Costs from a file";

  private static final int VOXELS_TRIED = 1000;

  /** The share of the largest sum that the least must reach; it allows for rounding to 8 bits. */
  private static final double EVEN_SUMS = 0.95;

  public static StackSource read(ParameterReader in) {
    return new StackSource(in.planes("stack"), in.flag("probabilities"));
  }

  /** Whether the planes have about the same sum at every voxel, as probabilities do. */
  public static boolean looksLikeProbabilities(Image planes) {
    DoubleSummaryStatistics sums =
        new Random(0)
            .ints(VOXELS_TRIED, 0, planes.grid().size())
            .mapToDouble(
                voxel ->
                    IntStream.range(0, planes.channelCount())
                        .mapToDouble(plane -> planes.channel(plane)[voxel])
                        .sum())
            .filter(Double::isFinite)
            .summaryStatistics();
    return sums.getCount() > 0 && sums.getMin() > EVEN_SUMS * sums.getMax();
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public String title() {
    return TITLE;
  }

  @Override
  public String explanation() {
    return "Smooths another tool's costs or probabilities, one plane a label.";
  }

  @Override
  public void describe(ParameterWriter out) {
    out.file("stack");
    out.flag("probabilities", probabilities);
  }

  @Override
  public Optional<String> missingStep(int labels, int seededLabels) {
    int count = planes.channelCount();
    return count == labels
        ? Optional.empty()
        : Optional.of("The stack has " + count + " planes, so there must be " + count + " labels");
  }

  @Override
  public boolean readsImage() {
    return false;
  }

  @Override
  public long bytesNeeded(Grid grid, int channels, int labels) {
    return 0;
  }

  @Override
  public long bytesHeld() {
    return planes.bytes();
  }

  @Override
  public Costs build(CostRequest request) {
    List<Label> labels = request.seeds().labels();
    Costs.requireTwo(labels, "a plane of costs");
    return new StackCosts(this, request.image().grid(), labels.size()).forLabels(labels, request);
  }

  @Override
  public CostSource forOtherImages(Examples examples) {
    throw new InputException("its cost stack fits no other image");
  }

  @Override
  public Optional<TileNeeds> tileNeeds(CostRequest request) {
    return Optional.of(new TileNeeds(0, 1, Float.BYTES * planes.channelCount()));
  }
}
