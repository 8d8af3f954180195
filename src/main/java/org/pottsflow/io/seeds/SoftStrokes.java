package org.pottsflow.io.seeds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pottsflow.image.ColorIds;

/**
 * Splits a layer with soft edges into strokes. Each stroke is a flood fill from its strongest pixel
 * over the shades of that colour, so the edge of a red stroke on black is not read as a dark red
 * stroke.
 */
final class SoftStrokes {
  /** A colour offset shorter than this is the outer end of a soft edge, or noise. */
  static final double FAINT = 32;

  /** Strokes leave background between them, and so cover less than this share of their layer. */
  private static final double MOST_COVERED = 0.9;

  /**
   * A connected stroke, or several of one brush.
   *
   * @param flat whether its colour fills an area evenly, and so is certain
   * @param support the number of its pixels that are not blends
   */
  record Stroke(int rgb, ColorOffset offset, boolean flat, int support) {
    Stroke plus(Stroke other) {
      return new Stroke(rgb, offset, flat, support + other.support);
    }
  }

  private final StrokeLayer layer;
  private final List<Stroke> strokes = new ArrayList<>();

  /** For each pixel, one more than the index of its stroke, or 0. */
  private final int[] owners;

  SoftStrokes(StrokeLayer layer) {
    this.layer = layer;
    this.owners = new int[layer.grid().size()];
    // Each key has the negated strength in its high half, and the pixel in its low half.
    long[] strongestFirst =
        IntStream.range(0, owners.length)
            .filter(i -> isVisible(i) && !layer.isBlendedAt(i))
            .mapToLong(i -> (long) (-1024 * layer.paintAt(i).offset.strength()) << 32 | i)
            .sorted()
            .toArray();
    // A layer that is nearly covered, and mostly by blends, is a photograph.
    long visible = IntStream.range(0, owners.length).filter(this::isVisible).count();
    if (visible > MOST_COVERED * owners.length && strongestFirst.length < visible / 2) {
      throw StrokeLayer.notStrokes();
    }
    for (long key : strongestFirst) {
      if (owners[(int) key] == 0 && isLocalMaximum((int) key)) {
        strokes.add(spread((int) key));
      }
    }
  }

  List<Stroke> all() {
    return strokes;
  }

  /** The index of the stroke that covers at least half of a pixel, or -1. */
  int strokeAt(int index) {
    int stroke = owners[index] - 1;
    return stroke >= 0 && layer.paintAt(index).offset.coverage(strokes.get(stroke).offset) >= 0.5
        ? stroke
        : -1;
  }

  /**
   * Excludes the place where two soft edges meet, which has its own colour but a stronger
   * neighbour.
   */
  private boolean isLocalMaximum(int index) {
    StrokeLayer.Paint paint = layer.paintAt(index);
    return paint.isFlat()
        || IntStream.range(0, 9)
            .map(around -> layer.neighbour(index, around % 3 - 1, around / 3 - 1))
            .noneMatch(
                next ->
                    isVisible(next)
                        && layer.paintAt(next).offset.strength() > paint.offset.strength());
  }

  private Stroke spread(int peak) {
    StrokeLayer.Paint top = layer.paintAt(peak);
    Map<StrokeLayer.Paint, Integer> solid = new LinkedHashMap<>();
    int[] stack = {peak};
    int size = 1;
    owners[peak] = strokes.size() + 1;
    while (size > 0) {
      int index = stack[--size];
      if (!layer.isBlendedAt(index)) {
        solid.merge(layer.paintAt(index), 1, Integer::sum);
      }
      for (int around = 0; around < 9; around++) {
        int next = layer.neighbour(index, around % 3 - 1, around / 3 - 1);
        if (owners[next] == 0 && isVisible(next) && belongs(next, top)) {
          owners[next] = owners[peak];
          stack = size < stack.length ? stack : Arrays.copyOf(stack, 2 * size);
          stack[size++] = next;
        }
      }
    }
    // The peak may be tinged by a stroke that crosses there, so take a strong and common colour.
    StrokeLayer.Paint own =
        Collections.max(
                solid.entrySet(),
                Comparator.comparing(
                    count -> count.getValue() * Math.pow(count.getKey().offset.strength(), 4)))
            .getKey();
    return new Stroke(
        own.rgb,
        own.offset,
        own.isFlat(),
        solid.values().stream().mapToInt(Integer::intValue).sum());
  }

  private boolean belongs(int index, StrokeLayer.Paint top) {
    StrokeLayer.Paint paint = layer.paintAt(index);
    boolean otherBrush =
        paint.isFlat()
            && top.isFlat()
            && !layer.isBlendedAt(index)
            && !ColorIds.isOneColor(paint.rgb, top.rgb);
    return !otherBrush && paint.offset.isShadeOf(top.offset);
  }

  private boolean isVisible(int index) {
    return layer.isPaintedAt(index) && layer.paintAt(index).offset.strength() >= FAINT;
  }
}
