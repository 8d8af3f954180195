package org.pottsflow.filter;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the pixels of shapes on one slice. Coordinates are x, y, x, y, … from the top left corner,
 * so a pixel's centre is at a half. What lies beyond the slice costs no time.
 *
 * @param paint receives the index of each pixel within the slice, once or more
 */
public record ShapeRaster(int width, int height, IntConsumer paint) {
  /** The pixels whose centres an odd number of the rings enclose. */
  public void fill(List<double[]> rings) {
    // Each crossing of a row flips all pixels to its right, so no crossing needs to be stored.
    Map<Integer, BitSet> flips = new HashMap<>();
    for (double[] ring : rings) {
      for (int i = 0; i + 1 < ring.length; i += 2) {
        int next = (i + 2) % ring.length;
        cross(ring[i], ring[i + 1], ring[next], ring[next + 1], flips);
      }
    }
    flips.forEach(this::fillRow);
  }

  private void cross(double x0, double y0, double x1, double y1, Map<Integer, BitSet> flips) {
    for (int y = first(Math.min(y0, y1), height); y < first(Math.max(y0, y1), height); y++) {
      flips
          .computeIfAbsent(y, row -> new BitSet())
          .flip(first(x0 + (x1 - x0) * (y + 0.5 - y0) / (y1 - y0), width));
    }
  }

  /** The first pixel whose centre is at or after a coordinate, within 0 to {@code length}. */
  public static int first(double coordinate, int length) {
    return (int) Math.max(0, Math.min(length, Math.ceil(coordinate - 0.5)));
  }

  private void fillRow(int y, BitSet flips) {
    int[] ends = flips.stream().toArray();
    for (int k = 0; k + 1 < ends.length; k += 2) {
      IntStream.range(y * width + ends[k], y * width + ends[k + 1]).forEach(paint);
    }
  }

  /** The pixels whose centres lie in a disc, and the one under its centre. */
  private void disc(double x, double y, double radius) {
    for (int row = first(y - radius, height);
        radius > 0.5 && row < first(y + radius, height);
        row++) {
      double half = Math.sqrt(radius * radius - Math.pow(row + 0.5 - y, 2));
      IntStream.range(row * width + first(x - half, width), row * width + first(x + half, width))
          .forEach(paint);
    }
    point(x, y);
  }

  public void point(double x, double y) {
    if (x >= 0 && y >= 0 && x < width && y < height) {
      paint.accept(((int) y) * width + (int) x);
    }
  }

  /**
   * A line of some thickness through the points, with round joints. It is at least one pixel thick.
   */
  public void line(double[] points, double thickness) {
    double radius = thickness / 2;
    for (int i = 0; i + 1 < points.length; i += 2) {
      disc(points[i], points[i + 1], radius);
      if (i + 3 < points.length) {
        segment(points[i], points[i + 1], points[i + 2], points[i + 3], radius);
      }
    }
  }

  private void segment(double x0, double y0, double x1, double y1, double radius) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    if (radius > 0.5 && Math.hypot(dx, dy) > 0) {
      double sideX = -dy * radius / Math.hypot(dx, dy);
      double sideY = dx * radius / Math.hypot(dx, dy);
      fill(
          List.of(
              new double[] {
                x0 + sideX,
                y0 + sideY,
                x1 + sideX,
                y1 + sideY,
                x1 - sideX,
                y1 - sideY,
                x0 - sideX,
                y0 - sideY
              }));
    } else if (Math.abs(dx) > Math.abs(dy)) {
      IntStream.range(first(Math.min(x0, x1), width), first(Math.max(x0, x1), width))
          .forEach(x -> point(x, y0 + dy * (x + 0.5 - x0) / dx));
    } else {
      IntStream.range(first(Math.min(y0, y1), height), first(Math.max(y0, y1), height))
          .forEach(y -> point(x0 + dx * (y + 0.5 - y0) / dy, y));
    }
  }
}
