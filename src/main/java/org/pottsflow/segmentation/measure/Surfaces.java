package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.Vector3;
import org.pottsflow.image.VoxelShape;

/**
 * Measures the surfaces of objects in a stack. Each face of a voxel counts by its projection onto
 * the smooth surface there, whose normal comes from the voxels around it. So a slanting surface is
 * not measured as a staircase, and a flat one exactly.
 */
public final class Surfaces {
  /** Takes a part of an object's surface. */
  @FunctionalInterface
  public interface Sink {
    void add(int number, double area);
  }

  /** The normal of a face depends on the voxels up to so far from its own. */
  public static final int REACH = 3;

  /** A voxel near a face, along its axis and the two others, and its weight in each slope. */
  private record Tap(int along, int u, int v, Vector3 weights) {}

  /** Those of a Gaussian's derivative, with a σ of 1.2 voxels. */
  private static final List<Tap> TAPS = taps(1.2);

  private final int[] numbers;
  private final Box window;
  private final List<Vector3> faces;

  /**
   * {@code numbers} are those of the objects in a window, and 0 for none. There are none beyond it.
   */
  public Surfaces(int[] numbers, Box window, VoxelShape voxel) {
    this.numbers = numbers;
    this.window = window;
    faces = IntStream.range(0, 3).mapToObj(voxel::face).toList();
  }

  private static List<Tap> taps(double sigma) {
    List<Tap> taps = new ArrayList<>();
    for (int along = 1 - REACH; along <= REACH; along++) {
      for (int u = -REACH; u <= REACH; u++) {
        for (int v = -REACH; v <= REACH; v++) {
          Vector3 offset = new Vector3(along - 0.5, u, v);
          if (offset.length() <= REACH) {
            taps.add(
                new Tap(
                    along,
                    u,
                    v,
                    offset.times(-Math.exp(-offset.dot(offset) / (2 * sigma * sigma)))));
          }
        }
      }
    }
    // The taps lie otherwise along the axis than across it, so each slope needs its own gain.
    double lengthwise =
        taps.stream().mapToDouble(tap -> -tap.weights.x() * (tap.along - 0.5)).sum();
    double across = taps.stream().mapToDouble(tap -> -tap.weights.y() * tap.u).sum();
    return taps.stream()
        .map(
            tap ->
                new Tap(
                    tap.along,
                    tap.u,
                    tap.v,
                    new Vector3(
                        tap.weights.x() / lengthwise,
                        tap.weights.y() / across,
                        tap.weights.z() / across)))
        .toList();
  }

  /** Measures the faces of the voxels in a part of the window. */
  public void measure(Box part, Sink sink) {
    part.forEachRow(
        (y, z) -> {
          for (int x = part.x(); x < part.endX(); x++) {
            int number = at(x, y, z);
            for (int side = 0; number != 0 && side < 6; side++) {
              int sign = side % 2 == 0 ? -1 : 1;
              if (beside(x, y, z, side / 2, sign, 0, 0) != number) {
                sink.add(number, face(x, y, z, side / 2, sign));
              }
            }
          }
        });
  }

  private double face(int x, int y, int z, int axis, int sign) {
    int number = at(x, y, z);
    double along = 0;
    double u = 0;
    double v = 0;
    for (Tap tap : TAPS) {
      if (beside(x, y, z, axis, sign * tap.along, tap.u, tap.v) == number) {
        along += tap.weights.x();
        u += tap.weights.y();
        v += tap.weights.z();
      }
    }
    Vector3 face = faces.get(axis).times(sign);
    Vector3 normal =
        face.times(along)
            .plus(faces.get((axis + 1) % 3).times(u))
            .plus(faces.get((axis + 2) % 3).times(v));
    // In a narrow gap there is no outward slope.
    return along > Fields.TINY ? face.dot(normal.unit()) : face.length();
  }

  private int beside(int x, int y, int z, int axis, int along, int u, int v) {
    return axis == 0
        ? at(x + along, y + u, z + v)
        : axis == 1 ? at(x + v, y + along, z + u) : at(x + u, y + v, z + along);
  }

  private int at(int x, int y, int z) {
    return window.contains(x, y, z) ? numbers[window.index(x, y, z)] : 0;
  }
}
