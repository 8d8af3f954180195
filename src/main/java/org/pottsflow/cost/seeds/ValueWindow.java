package org.pottsflow.cost.seeds;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.LabelMap;

/**
 * Chooses the values that become 0 and 1 in the {@link NormalizedChannels}.
 *
 * <p>Usually that is the image's own range. Where air, padding, debris or a no-data value make that
 * range far wider than the values under the strokes, it is the range of the values near theirs.
 */
final class ValueWindow {

  private ValueWindow() {}

  /** The indices of some seeds of each label that has any, evenly spread. */
  static List<int[]> sample(LabelMap seeds) {
    int[] counts = seeds.counts();
    int[][] samples = new int[counts.length][];
    Arrays.setAll(samples, k -> new int[Math.min(counts[k], Fields.SAMPLES)]);
    int[] seen = new int[counts.length];
    int end = seeds.slots().length;
    for (int i = seeds.nextLabelled(0, end); i < end; i = seeds.nextLabelled(i + 1, end)) {
      int k = seeds.slots()[i] - 1;
      samples[k][(int) ((long) seen[k]++ * samples[k].length / counts[k])] = i;
    }
    return Arrays.stream(samples).filter(sample -> sample.length > 0).toList();
  }

  /** The scale for channels that share one, if it is narrower than {@code whole}. */
  static Optional<ValueScale> narrower(ValueScale whole, List<int[]> seeds, float[]... channels) {
    List<float[]> byLabel =
        seeds.stream()
            .map(indices -> ValueScale.sortedValues(indices, channels))
            .filter(values -> values.length > 0)
            .toList();
    if (byLabel.size() < 2) {
      return Optional.empty();
    }
    double[] marked = markedRange(byLabel);
    double span = marked[1] - marked[0];
    if (!(span > 0 && span * whole.gain() * SeedTuning.LEAST_GAIN < 1)) {
      return Optional.empty();
    }
    // Rounded ends seldom move with a further stroke, so the image's features can be kept.
    double step = Math.scalb(1.0, Math.getExponent(span) - 1);
    double low = Math.floor(marked[0] / step) * step;
    double high = Math.ceil(marked[1] / step) * step;
    double reach = SeedTuning.WINDOW_REACH * (high - low);
    float[] near = between(ValueScale.sortedSample(channels), low - reach, high + reach);
    if (near.length > 0) {
      low = Math.min(low, quantile(near, ValueScale.OUTLIERS));
      high = Math.max(high, quantile(near, 1 - ValueScale.OUTLIERS));
    }
    return (high - low) * whole.gain() * SeedTuning.LEAST_GAIN < 1
        ? Optional.of(ValueScale.between((float) low, (float) high))
        : Optional.empty();
  }

  /** The range of the seeds' values, without a part of a stroke that strays over air or debris. */
  private static double[] markedRange(List<float[]> byLabel) {
    // At least a quarter of each label's seeds lie on the inner side of these two values.
    double first = byLabel.stream().mapToDouble(v -> quantile(v, 0.75)).min().orElseThrow();
    double last = byLabel.stream().mapToDouble(v -> quantile(v, 0.25)).max().orElseThrow();
    double narrowest =
        byLabel.stream().mapToDouble(v -> quantile(v, 0.9) - quantile(v, 0.1)).min().orElseThrow();
    double reach = SeedTuning.OUTLIER_SPREADS * Math.max(last - first, narrowest);
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (float[] values : byLabel) {
      float[] kept = between(values, Math.min(first, last) - reach, Math.max(first, last) + reach);
      kept = kept.length > 0 && reach > 0 ? kept : values;
      range[0] = Math.min(range[0], quantile(kept, 0.02));
      range[1] = Math.max(range[1], quantile(kept, 0.98));
    }
    return range;
  }

  private static float[] between(float[] sorted, double low, double high) {
    int from = 0;
    int to = sorted.length;
    while (from < to && sorted[from] < low) {
      from++;
    }
    while (from < to && sorted[to - 1] > high) {
      to--;
    }
    return Arrays.copyOfRange(sorted, from, to);
  }

  private static double quantile(float[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
