package org.pottsflow.cost;

import java.util.Map;
import org.pottsflow.cost.seeds.SeedModel;

/**
 * The choices that shape the problem, and so the result.
 *
 * @param model how strokes are read; other cost sources ignore it
 * @param mu the smoothness μ: the uniform boundary weight with colours, clusters and stacks, and a
 *     factor on a weight that follows the image's size and edges with strokes
 * @param edgeSensitivity how strongly boundaries from strokes prefer edges; 0 is not at all
 * @param bias by label id; a positive value lowers that label's cost everywhere, so it grows
 */
public record CostSettings(
    SeedModel model, double mu, double edgeSensitivity, Map<Integer, Double> bias) {
  public static final CostSettings DEFAULT = new CostSettings(SeedModel.OBJECT, 0.5, 1, Map.of());

  private static final double LIMIT = 1e6;

  public CostSettings {
    requireWithin("mu", mu, 0, LIMIT);
    requireWithin("edge sensitivity", edgeSensitivity, 0, 10);
    bias = Map.copyOf(bias);
    bias.values().forEach(value -> requireWithin("a bias", value, -LIMIT, LIMIT));
  }

  public CostSettings withModel(SeedModel value) {
    return new CostSettings(value, mu, edgeSensitivity, bias);
  }

  public CostSettings withMu(double value) {
    return new CostSettings(model, value, edgeSensitivity, bias);
  }

  public CostSettings withEdgeSensitivity(double value) {
    return new CostSettings(model, mu, value, bias);
  }

  public CostSettings withBias(Map<Integer, Double> value) {
    return new CostSettings(model, mu, edgeSensitivity, value);
  }

  private static void requireWithin(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          name + " must be in [" + (long) min + ", " + (long) max + "], but was " + value);
    }
  }
}
