package org.pottsflow.segmentation.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pottsflow.image.Box;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Vector3;
import org.pottsflow.mark.Mask;

/**
 * The closed, smooth surface of some voxels. It runs between their centres and those of all other
 * voxels, and encloses their volume. Coordinates are in voxels, with the first one's centre at 0.
 */
public final class Mesh {
  /** Takes corners that run anticlockwise as seen from outside. */
  @FunctionalInterface
  public interface Triangles {
    void add(Vector3 first, Vector3 second, Vector3 third);
  }

  /** The surface keeps this far from every centre, so that no triangle collapses. */
  private static final double CLEARANCE = 0.03;

  private static final int HALVINGS = 10;

  /** About what a vertex and its polygon take, with the index that finds them. */
  private static final long VERTEX_BYTES = 250;

  /** A point at a share of the way from a voxel of the thing to its neighbour. */
  private record Vertex(Vector3 inside, Vector3 outwards, double share) {
    Vector3 moved(double shift) {
      return inside.plus(
          outwards.times(Math.max(CLEARANCE, Math.min(1 - CLEARANCE, share + shift))));
    }
  }

  private final List<Vertex[]> polygons = new ArrayList<>();
  private final double shift;

  /**
   * @param mask its box is the part of the image that is searched
   */
  public Mesh(Mask mask) {
    Box box = mask.box();
    SmoothOutline outline = new SmoothOutline(mask);
    Map<List<Integer>, Vertex> vertices = new HashMap<>();
    for (int z = box.z() - 1; z < box.endZ(); z++) {
      int front = z;
      // No later cube has an edge that ends before this layer.
      vertices.keySet().removeIf(ends -> Math.min(ends.get(2), ends.get(5)) < front);
      for (int y = box.y() - 1; y < box.endY(); y++) {
        addRow(mask, y, z, outline, vertices);
      }
      Heap.require(
          VERTEX_BYTES * polygons.size(), "a surface of over " + polygons.size() + " faces");
    }
    shift = shiftFor(mask.size());
  }

  /** The cubes between four rows of voxels. */
  private void addRow(
      Mask mask, int y, int z, SmoothOutline outline, Map<List<Integer>, Vertex> vertices) {
    int corners = 0;
    for (int x = mask.box().x() - 1; x < mask.box().endX(); x++) {
      corners = corners >> 1 & 0b01010101;
      for (int corner = 1; corner < 8; corner += 2) {
        corners |= mask.contains(x + 1, y + (corner >> 1 & 1), z + (corner >> 2)) ? 1 << corner : 0;
      }
      for (int[] loop : CubeLoops.of(corners)) {
        Vertex[] polygon = new Vertex[loop.length];
        for (int k = 0; k < loop.length; k++) {
          int[] in = cornerAt(x, y, z, loop[k] / 8);
          int[] out = cornerAt(x, y, z, loop[k] % 8);
          polygon[k] =
              vertices.computeIfAbsent(
                  List.of(in[0], in[1], in[2], out[0], out[1], out[2]),
                  ends ->
                      new Vertex(
                          new Vector3(in[0], in[1], in[2]),
                          new Vector3(out[0] - in[0], out[1] - in[1], out[2] - in[2]),
                          outline.crossing(in, out)));
        }
        polygons.add(polygon);
      }
    }
  }

  private static int[] cornerAt(int x, int y, int z, int corner) {
    return new int[] {x + (corner & 1), y + (corner >> 1 & 1), z + (corner >> 2)};
  }

  /** How far all vertices must move outwards for the surface to enclose so many voxels. */
  private double shiftFor(int voxels) {
    double found = 0;
    for (int k = 1; k <= HALVINGS; k++) {
      double[] volume = {0};
      forEach(found, (a, b, c) -> volume[0] += a.dot(b.cross(c)) / 6);
      found += Math.scalb(volume[0] < voxels ? 1.0 : -1.0, -k);
    }
    return found;
  }

  public long triangleCount() {
    return polygons.stream()
        .mapToLong(polygon -> isFan(polygon) ? polygon.length : polygon.length - 2)
        .sum();
  }

  public void forEach(Triangles triangles) {
    forEach(shift, triangles);
  }

  private void forEach(double outwards, Triangles triangles) {
    for (Vertex[] polygon : polygons) {
      int count = polygon.length;
      Vector3[] points = new Vector3[count];
      Arrays.setAll(points, k -> polygon[k].moved(outwards));
      if (isFan(polygon)) {
        Vector3 centre =
            Arrays.stream(points).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / count);
        for (int k = 0; k < count; k++) {
          triangles.add(centre, points[k], points[(k + 1) % count]);
        }
      } else {
        for (int k = 2; k < count; k++) {
          triangles.add(points[0], points[k - 1], points[k]);
        }
      }
    }
  }

  /** A larger polygon's diagonal could lie in a cube's face, and so meet that of the next cube. */
  private static boolean isFan(Vertex[] polygon) {
    return polygon.length > 4;
  }
}
