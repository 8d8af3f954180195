package org.pottsflow.cost;

import java.util.Map;

/**
 * The choices that shape the problem, and so the result.
 *
 * @param mu the smoothness μ: the uniform boundary weight with colours, clusters and stacks, and a
 *     factor on a weight that follows the image's size and edges with strokes
 * @param edgeSensitivity how strongly boundaries from strokes prefer edges; 0 is not at all
 * @param bias by label id; a positive value lowers that label's cost everywhere, so it grows
 */
public record CostSettings(double mu, double edgeSensitivity, Map<Integer, Double> bias) {
  public static final CostSettings DEFAULT = new CostSettings(0.5, 1, Map.of());

  private static final double LIMIT = 1e6;

  public CostSettings {
    requireWithin("mu", mu, 0, LIMIT);
    requireWithin("edge sensitivity", edgeSensitivity, 0, 10);
    bias = Map.copyOf(bias);
    bias.values().forEach(value -> requireWithin("a bias", value, -LIMIT, LIMIT));
  }

  public CostSettings withMu(double value) {
    return new CostSettings(value, edgeSensitivity, bias);
  }

  public CostSettings withEdgeSensitivity(double value) {
    return new CostSettings(mu, value, bias);
  }

  public CostSettings withBias(Map<Integer, Double> value) {
    return new CostSettings(mu, edgeSensitivity, value);
  }

  private static void requireWithin(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          name + " must be in [" + (long) min + ", " + (long) max + "], but was " + value);
    }
  }
}
