package org.pottsflow.segmentation.measure;

import java.util.stream.IntStream;
import org.pottsflow.image.Spacing;

/** Traces and measures the rings of outlines. A ring is x, y, x, y, … of its corners. */
public final class Rings {
  /** A set of pixels, joined by their sides. It may be asked about pixels beyond the image. */
  @FunctionalInterface
  public interface Piece {
    boolean contains(int x, int y);

    /**
     * The same for a pixel that shares a side with one of the piece's, which may be quicker to
     * tell.
     */
    default boolean extendsTo(int x, int y) {
      return contains(x, y);
    }

    /** Told of each pixel whose left side the ring passes. */
    default void passLeftOf(int x, int y) {}
  }

  private Rings() {}

  /**
   * The ring along the left side of a pixel. It goes from corner to corner with the piece on the
   * right, as seen on a screen.
   */
  public static int[] trace(Piece piece, int pixelX, int pixelY) {
    IntStream.Builder corners = IntStream.builder();
    int x = pixelX;
    int y = pixelY + 1;
    int dx = 0;
    int dy = -1;
    do {
      x += dx;
      y += dy;
      if (dy < 0) {
        piece.passLeftOf(x, y);
      }
      int leftX = x + ((dx + dy) >> 1);
      int leftY = y + ((dy - dx) >> 1);
      boolean right = piece.extendsTo(x + ((dx - dy) >> 1), y + ((dy + dx) >> 1));
      // Where a piece meets itself at a corner, crossing over gives two rings that touch. Turning
      // back would give one ring that touches itself, which is not a valid polygon.
      boolean turnLeft = right ? piece.extendsTo(leftX, leftY) : piece.contains(leftX, leftY);
      if (turnLeft || !right) {
        corners.add(x).add(y);
        int turn = turnLeft ? 1 : -1;
        int turnedX = turn * dy;
        dy = -turn * dx;
        dx = turnedX;
      }
    } while (x != pixelX || y != pixelY + 1);
    return corners.build().toArray();
  }

  /** The pixels within an outer ring; or for a hole, their negative. */
  public static long area(int[] ring) {
    long area = 0;
    for (int i = 0; i < ring.length; i += 2) {
      area += (long) ring[i] * (ring[(i + 3) % ring.length] - ring[i + 1]);
    }
    return area;
  }

  /**
   * The length of a ring, as ImageJ measures a traced one: each corner is cut off by a diagonal,
   * but only every other one along a staircase of single pixels.
   */
  public static double length(int[] ring, Spacing spacing) {
    double cut = spacing.x() + spacing.y() - Math.hypot(spacing.x(), spacing.y());
    double length = 0;
    boolean wasCut = false;
    for (int i = 0; i < ring.length; i += 2) {
      int before = (i + ring.length - 2) % ring.length;
      int dx = Math.abs(ring[i] - ring[before]);
      int dy = Math.abs(ring[i + 1] - ring[before + 1]);
      wasCut = dx + dy > 1 || !wasCut;
      length += dx * spacing.x() + dy * spacing.y() - (wasCut ? cut : 0);
    }
    return length;
  }
}
