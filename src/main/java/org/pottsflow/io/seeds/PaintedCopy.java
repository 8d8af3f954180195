package org.pottsflow.io.seeds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/**
 * Finds opaque strokes that were painted on a copy of the image, as the pixels that differ from it.
 *
 * @param unpainted the colour that each pixel would have without a stroke
 * @param exact whether that colour is the image's own, and not a guess from the picture
 */
record PaintedCopy(Grid grid, IntUnaryOperator picture, IntUnaryOperator unpainted, boolean exact) {
  private static final int SAMPLES = 20_000;

  /** Two programs decode one JPEG to colours up to this far apart. */
  private static final double DECODING_ERROR = 12;

  /** A grey copy with another contrast has at least this correlation with its image. */
  private static final double LEAST_CORRELATION = 0.8;

  // A brush has this share of the commonest one's pixels, or so many of exactly its colour. Rarer
  // colours are what is left of soft edges.
  private static final double LEAST_SHARE = 0.03;
  private static final int SURE_PIXELS = 20;

  /** The strokes, if a picture of 0xAARRGGBB colours is a copy of the image that has some. */
  static Optional<ImportedSeeds> strokes(Image image, IntUnaryOperator picture) {
    return of(image, picture).flatMap(PaintedCopy::strokes);
  }

  /** Whether the picture is a copy of the image without any stroke. */
  static boolean isBare(Image image, IntUnaryOperator picture) {
    return of(image, picture)
        .filter(copy -> IntStream.range(0, image.grid().size()).noneMatch(copy::isChanged))
        .isPresent();
  }

  private static Optional<PaintedCopy> of(Image image, IntUnaryOperator picture) {
    int[] sample = Fields.sampleIndices(image.grid().size(), SAMPLES);
    IntUnaryOperator own = i -> colorOf(image, i);
    if (repeats(picture, own, sample)) {
      return Optional.of(new PaintedCopy(image.grid(), picture, own, true));
    }
    boolean stretched =
        image.channelCount() == 1 && followsInGrey(picture, image.channel(0), sample);
    return stretched
        ? Optional.of(
            new PaintedCopy(image.grid(), picture, i -> greyBeneath(picture.applyAsInt(i)), false))
        : Optional.empty();
  }

  /** A stroke's edge keeps most of the grey beneath it in the component that the brush lacks. */
  private static int greyBeneath(int color) {
    int least = IntStream.range(0, 3).map(c -> Argb.component(color, c)).min().orElseThrow();
    return Argb.opaque(least, least, least);
  }

  private static int level(IntUnaryOperator picture, int index) {
    return picture.applyAsInt(index) >> 8 & 0xFF;
  }

  private static int colorOf(Image image, int index) {
    int color = Argb.BLACK;
    for (int c = 0; c < 3; c++) {
      float value = image.channel(image.isRgb() ? c : 0)[index];
      color |= Math.max(0, Math.min(255, Math.round(255 * value / image.white()))) << Argb.shift(c);
    }
    return color;
  }

  /**
   * A plain layer matches wherever the image has the layer's colour, so only the other pixels
   * count.
   */
  private static boolean repeats(IntUnaryOperator picture, IntUnaryOperator image, int[] sample) {
    int[] colors = Arrays.stream(sample).map(picture).sorted().toArray();
    int median = colors[colors.length / 2];
    int[] telling =
        Arrays.stream(sample)
            .filter(i -> Argb.distance(image.applyAsInt(i), median) > DECODING_ERROR)
            .toArray();
    IntPredicate same =
        i -> Argb.distance(image.applyAsInt(i), picture.applyAsInt(i)) <= DECODING_ERROR;
    return 2 * Arrays.stream(telling).filter(same).count() > telling.length
        && 2 * Arrays.stream(sample).filter(same).count() > sample.length;
  }

  /**
   * Whether most of the picture is grey, in many levels that rise or fall with the image's values.
   */
  private static boolean followsInGrey(IntUnaryOperator picture, float[] values, int[] sample) {
    int[] grey =
        Arrays.stream(sample)
            .filter(i -> Argb.isGrey(picture.applyAsInt(i)) && Float.isFinite(values[i]))
            .toArray();
    if (2 * grey.length < sample.length
        || Arrays.stream(grey).map(picture).distinct().count() < 16) {
      return false;
    }
    // Ranks, because the copy may clip the values or bend them by a gamma.
    int[] byValue =
        Arrays.stream(grey)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> level(picture, i))
            .toArray();
    int[] sorted = Arrays.stream(byValue).sorted().toArray();
    double mean = Arrays.stream(sorted).average().orElseThrow();
    double squares =
        Arrays.stream(sorted).mapToDouble(level -> (level - mean) * (level - mean)).sum();
    return IntStream.of(0, sorted.length - 1)
        .anyMatch(
            end ->
                IntStream.range(0, sorted.length)
                        .mapToDouble(k -> (byValue[k] - mean) * (sorted[Math.abs(end - k)] - mean))
                        .sum()
                    > LEAST_CORRELATION * squares);
  }

  private Optional<ImportedSeeds> strokes() {
    Map<Integer, Integer> counts = new HashMap<>();
    int[] changed = IntStream.range(0, grid.size()).filter(this::isChanged).toArray();
    Arrays.stream(changed)
        .filter(i -> !isBlend(i))
        .forEach(i -> counts.merge(Argb.rgb(picture.applyAsInt(i)), 1, Integer::sum));
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> brushes = brushes(counts);
    long even =
        counts.entrySet().stream()
            .filter(color -> brushOf(color.getKey(), brushes) >= 0)
            .mapToLong(Map.Entry::getValue)
            .sum();
    if (2 * even < counts.values().stream().mapToLong(count -> count).sum()) {
      throw new InputException(
          "it is a copy of the image, but its strokes have no even colours; paint with an opaque brush, or on a layer of its own");
    }
    return Optional.of(
        StrokeSeeds.seeds(
            grid,
            brushes.stream().mapToInt(brush -> brush),
            i -> isChanged(i) ? brushOf(Argb.rgb(picture.applyAsInt(i)), brushes) : -1));
  }

  /** Groups the colours around the commonest ones. */
  private static List<Integer> brushes(Map<Integer, Integer> counts) {
    List<Integer> found = new ArrayList<>();
    Map<Integer, Integer> totals = new HashMap<>();
    for (int rgb :
        counts.keySet().stream()
            .sorted(
                Comparator.comparing((Integer color) -> -counts.getOrDefault(color, 0))
                    .thenComparing(color -> color))
            .toList()) {
      if (brushOf(rgb, found) < 0 && found.size() < 4 * Label.MAX_COUNT) {
        found.add(rgb);
      }
      totals.merge(brushOf(rgb, found), counts.getOrDefault(rgb, 0), Integer::sum);
    }
    double least = Math.max(3, LEAST_SHARE * Collections.max(totals.values()));
    return found.stream()
        .filter(
            rgb ->
                totals.getOrDefault(rgb, 0) >= least || counts.getOrDefault(rgb, 0) >= SURE_PIXELS)
        .toList();
  }

  private static int brushOf(int rgb, List<Integer> brushes) {
    return brushes.stream()
        .filter(brush -> Argb.distance(brush, rgb) < SoftStrokes.FAINT)
        .findFirst()
        .orElse(-1);
  }

  private boolean isChanged(int index) {
    int color = picture.applyAsInt(index);
    return Argb.alpha(color) == 255
        && Argb.distance(color, unpainted.applyAsInt(index)) > 2 * DECODING_ERROR;
  }

  /**
   * The soft edge of a stroke changes the image less than a neighbour of another colour does, in
   * the same direction.
   */
  private boolean isBlend(int index) {
    int color = picture.applyAsInt(index);
    ColorOffset own = ColorOffset.of(color, unpainted.applyAsInt(index));
    return IntStream.of(-1, 1, -grid.width(), grid.width())
        .map(step -> index + step)
        .filter(
            next ->
                next >= 0
                    && next < grid.size()
                    && picture.applyAsInt(next) != color
                    && isChanged(next))
        .mapToObj(
            next ->
                ColorOffset.of(
                    picture.applyAsInt(next), unpainted.applyAsInt(exact ? index : next)))
        .anyMatch(other -> own.isShadeOf(other) && other.strength() > own.strength());
  }
}
