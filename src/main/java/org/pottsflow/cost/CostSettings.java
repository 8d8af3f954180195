package org.pottsflow.cost;

import java.util.List;
import java.util.Map;

/**
 * The choices that shape the problem, and so the result.
 *
 * @param mu the smoothness μ: the uniform boundary weight with colours, clusters and stacks, and a
 *     factor on a weight that follows the structures' size and the edges with strokes
 * @param edgeSensitivity how strongly boundaries from strokes prefer edges; 0 is not at all
 * @param bias by label id; a positive value lowers that label's cost everywhere, so it grows
 * @param background the id of the label that takes what no other explains, or {@link
 *     #NO_BACKGROUND}
 * @param channels the channels to segment by, from 0 and in rising order; empty for all
 */
public record CostSettings(
    double mu,
    double edgeSensitivity,
    Map<Integer, Double> bias,
    int background,
    List<Integer> channels,
    Normalization normalization) {

  public static final int NO_BACKGROUND = 0;
  public static final CostSettings DEFAULT =
      new CostSettings(0.5, 1, Map.of(), NO_BACKGROUND, List.of(), Normalization.FADING);

  private static final double LIMIT = 1e6;

  public CostSettings {
    requireWithin("mu", mu, 0, LIMIT);
    requireWithin("edge sensitivity", edgeSensitivity, 0, 10);
    bias = Map.copyOf(bias);
    bias.values().forEach(value -> requireWithin("a bias", value, -LIMIT, LIMIT));
    if (background < 0) {
      throw new IllegalArgumentException(
          "the background must be a label's id, but was " + background);
    }
    channels = channels.stream().distinct().sorted().toList();
    if (!channels.isEmpty() && channels.get(0) < 0) {
      throw new IllegalArgumentException("channels are counted from 1");
    }
  }

  public CostSettings withMu(double value) {
    return new CostSettings(value, edgeSensitivity, bias, background, channels, normalization);
  }

  public CostSettings withEdgeSensitivity(double value) {
    return new CostSettings(mu, value, bias, background, channels, normalization);
  }

  public CostSettings withBias(Map<Integer, Double> value) {
    return new CostSettings(mu, edgeSensitivity, value, background, channels, normalization);
  }

  public CostSettings withBackground(int id) {
    return new CostSettings(mu, edgeSensitivity, bias, id, channels, normalization);
  }

  public CostSettings withChannels(List<Integer> value) {
    return new CostSettings(mu, edgeSensitivity, bias, background, value, normalization);
  }

  public CostSettings withNormalization(Normalization value) {
    return new CostSettings(mu, edgeSensitivity, bias, background, channels, value);
  }

  private static void requireWithin(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          name + " must be in [" + (long) min + ", " + (long) max + "], but was " + value);
    }
  }
}
