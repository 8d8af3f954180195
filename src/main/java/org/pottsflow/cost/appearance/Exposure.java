package org.pottsflow.cost.appearance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;

/**
 * How much brighter each channel of an image is than an example's, judged by their histograms. Red,
 * green and blue share one factor.
 */
final class Exposure {
  /** The quantiles whose ratios are tried as the factor. */
  private static final double[] QUANTILES = {0.02, 0.1, 0.25, 0.5, 0.75, 0.9, 0.98};

  /** The example's range has this many bins, and there are as many again on either side. */
  private static final int BINS = 32;

  /** A factor has to raise the histograms' overlap by this much. */
  private static final double LEAST_GAIN = 0.05;

  /** With less overlap than this, no factor explains the image. */
  private static final double LEAST_OVERLAP = 0.6;

  /** With more overlap than this, the image has the example's mix of labels. */
  private static final double SAME_SHAPE = 0.98;

  /** Things within this ratio of the example's brightness are still recognised. */
  private static final double TOLERATED_RATIO = 1.3;

  /** What to divide values by, and what the user should know of that, or the empty string. */
  private record Factor(float value, String warning) {}

  private final ValueScale[] scales;
  private final List<String> warnings = new ArrayList<>();

  Exposure(Image example, NormalizedChannels known, Image image) {
    scales = new ValueScale[image.channelCount()];
    int shared = example.isRgb() ? scales.length : 1;
    for (int c = 0; c < scales.length; c += shared) {
      String subject =
          shared == scales.length ? "the image" : "channel " + (c + 1) + " of those in use";
      // A region's histogram says more about what lies in it than about its exposure.
      Arrays.fill(
          scales,
          c,
          c + shared,
          example.metadata().region()
              ? known.scale(c)
              : scale(
                  sample(example, c, shared), sample(image, c, shared), known.scale(c), subject));
    }
  }

  /**
   * For each channel, the scale on which the image's values mean what the example's do on its own.
   */
  ValueScale[] scales() {
    return scales;
  }

  List<String> warnings() {
    return warnings;
  }

  /**
   * A camera's offset is no part of the exposure, so a factor that fits a dark ground can be far
   * off for the things on it.
   */
  private ValueScale scale(float[] example, float[] image, ValueScale scale, String subject) {
    if (example.length == 0 || image.length == 0) {
      return scale;
    }
    Factor factor = factor(example, image, scale, subject);
    DarkGround known = DarkGround.of(example);
    DarkGround found = DarkGround.of(image);
    double ratio = found.contrast() / known.contrast();
    if (known.fits(scale)
        && found.isClear()
        && !found.hasLevelOf(known)
        && Math.abs(Math.log(ratio / factor.value)) > Math.log(TOLERATED_RATIO)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s has %.2f times the painted image's contrast, and was scaled to match",
              subject,
              ratio));
      return new ValueScale(
          (float) (found.level() + (scale.black() - known.level()) * ratio),
          (float) (scale.gain() / ratio));
    }
    if (!factor.warning.isEmpty()) {
      warnings.add(factor.warning);
    }
    return new ValueScale(scale.black() * factor.value, scale.gain() / factor.value);
  }

  private static float[] sample(Image image, int first, int count) {
    return ValueScale.sortedSample(
        IntStream.range(first, first + count).mapToObj(image::channel).toArray(float[][]::new));
  }

  private static Factor factor(float[] example, float[] image, ValueScale scale, String subject) {
    float[] known = histogram(example, scale, 1);
    float[] asItIs = histogram(image, scale, 1);
    double best =
        Arrays.stream(QUANTILES)
            .map(
                share ->
                    image[(int) (share * image.length)] / example[(int) (share * example.length)])
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .boxed()
            .max(
                Comparator.comparingDouble(ratio -> overlap(known, histogram(image, scale, ratio))))
            .orElse(1.0);
    float[] matched = histogram(image, scale, best);
    double overlapMatched = overlap(known, matched);
    double overlapAsItIs = overlap(known, asItIs);
    if (Math.max(overlapMatched, overlapAsItIs) < LEAST_OVERLAP) {
      return new Factor(
          1,
          "the intensities of "
              + subject
              + " are unlike the painted image's, at any exposure; check the result, or paint this image too");
    } else if (overlapMatched > overlapAsItIs + LEAST_GAIN) {
      // An image full of one label has another histogram too, but only values that the example has.
      boolean certain =
          overlapMatched > SAME_SHAPE
              || unknownShare(known, asItIs) > unknownShare(known, matched) + LEAST_GAIN;
      return new Factor(
          certain ? (float) best : 1,
          String.format(
              Locale.ROOT,
              certain
                  ? "the exposure of %s is %.2f times the painted image's; its values were scaled to match"
                  : "the exposure of %s may be %.2f times the painted image's; its values were left as they are",
              subject,
              best));
    }
    return new Factor(1, "");
  }

  private static float[] histogram(float[] values, ValueScale scale, double factor) {
    float[] counts = new float[3 * BINS];
    for (float value : values) {
      float position = BINS * (1 + scale.apply((float) (value / factor)));
      counts[(int) Math.max(0, Math.min(counts.length - 1, position))] += 1f / values.length;
    }
    return Blur.of(counts, new Grid(counts.length, 1), 1);
  }

  /** Bhattacharyya's coefficient: 1 for equal histograms, and 0 for disjoint ones. */
  private static double overlap(float[] first, float[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(bin -> Math.sqrt(first[bin] * second[bin]))
        .sum();
  }

  /** The share of the values that lie in bins which the example leaves nearly empty. */
  private static double unknownShare(float[] known, float[] histogram) {
    return IntStream.range(0, known.length)
        .filter(bin -> known[bin] < ValueScale.OUTLIERS)
        .mapToDouble(bin -> histogram[bin])
        .sum();
  }
}
