package org.pottsflow.io.seeds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.ColorIds;
import org.pottsflow.image.Label;

/** Groups soft strokes by the colour that they were painted with. */
final class BrushColors {
  /**
   * On black or white, a stroke of the same hue below this share of the strength is another brush.
   */
  private static final double OTHER_SHADE = 0.65;

  /**
   * The support that such a stroke needs, so that a fragment of a soft edge does not count as one.
   */
  private static final int LEAST_SUPPORT = 8;

  /** Where strokes cross, their mix has this many times less support than either. */
  private static final int CROSSING = 4;

  private static final int MAX_CANDIDATES = 4 * Label.MAX_COUNT;

  private BrushColors() {}

  /** The 0xRRGGBB of each stroke's brush, or -1 for a stroke that is only a mix of two others. */
  static int[] colors(StrokeLayer layer, List<SoftStrokes.Stroke> strokes) {
    List<SoftStrokes.Stroke> brushes = new ArrayList<>();
    int[] brushOf = new int[strokes.size()];
    Comparator<SoftStrokes.Stroke> mostReliableFirst =
        Comparator.comparing((SoftStrokes.Stroke stroke) -> !stroke.flat())
            .thenComparing(stroke -> -stroke.support() * stroke.offset().strength());
    for (int i :
        IntStream.range(0, strokes.size())
            .boxed()
            .sorted(Comparator.comparing(strokes::get, mostReliableFirst))
            .toList()) {
      SoftStrokes.Stroke stroke = strokes.get(i);
      brushOf[i] =
          IntStream.range(0, brushes.size())
              .boxed()
              .filter(brush -> fits(stroke, brushes.get(brush), layer))
              .min(
                  Comparator.comparing(
                      brush -> stroke.offset().distance(brushes.get(brush).offset())))
              .orElse(brushes.size());
      if (brushOf[i] < brushes.size()) {
        brushes.set(brushOf[i], brushes.get(brushOf[i]).plus(stroke));
      } else if (brushes.size() < MAX_CANDIDATES) {
        brushes.add(stroke);
      } else {
        throw StrokeLayer.notStrokes();
      }
    }
    int[] colors =
        brushes.stream().mapToInt(brush -> isMix(brush, brushes) ? -1 : brush.rgb()).toArray();
    return Arrays.stream(brushOf).map(brush -> colors[brush]).toArray();
  }

  private static boolean fits(
      SoftStrokes.Stroke stroke, SoftStrokes.Stroke brush, StrokeLayer layer) {
    if (stroke.flat()) {
      return ColorIds.isOneColor(stroke.rgb(), brush.rgb());
    }
    double coverage = stroke.offset().coverage(brush.offset());
    boolean otherShade =
        !layer.isTransparent()
            && stroke.support() >= LEAST_SUPPORT
            && Math.min(coverage, 1 / coverage) < OTHER_SHADE;
    return !otherShade && stroke.offset().isShadeOf(brush.offset());
  }

  private static boolean isMix(SoftStrokes.Stroke brush, List<SoftStrokes.Stroke> all) {
    List<ColorOffset> parents =
        all.stream()
            .filter(other -> other.support() > CROSSING * brush.support())
            .map(SoftStrokes.Stroke::offset)
            .toList();
    return !brush.flat()
        && parents.stream()
            .anyMatch(
                first ->
                    parents.stream().anyMatch(second -> brush.offset().isMixOf(first, second)));
  }
}
