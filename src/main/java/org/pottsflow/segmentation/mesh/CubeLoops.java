package org.pottsflow.segmentation.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The cases of marching cubes (Lorensen and Cline, 1987). A corner is a number from 0 to 7 whose
 * bits are its x, y and z. An edge is 8 × its corner that is inside + its corner that is outside.
 */
final class CubeLoops {
  private static final List<List<int[]>> BY_CASE =
      IntStream.range(0, 256).mapToObj(CubeLoops::trace).toList();

  private CubeLoops() {}

  /**
   * The closed paths of the surface around a cube, anticlockwise as seen from outside the thing.
   */
  static List<int[]> of(int insideCorners) {
    return BY_CASE.get(insideCorners);
  }

  private static List<int[]> trace(int inside) {
    SortedMap<Integer, Integer> next = new TreeMap<>();
    for (int axis = 0; axis < 3; axis++) {
      int own = 1 << axis;
      int u = 1 << (axis + 1) % 3;
      int v = 1 << (axis + 2) % 3;
      crossFace(new int[] {0, v, u | v, u}, inside, next);
      crossFace(new int[] {own, own | u, own | u | v, own | v}, inside, next);
    }
    List<int[]> loops = new ArrayList<>();
    while (!next.isEmpty()) {
      IntStream.Builder loop = IntStream.builder();
      for (int edge = next.firstKey(); next.containsKey(edge); edge = next.remove(edge)) {
        loop.add(edge);
      }
      loops.add(loop.build().toArray());
    }
    return loops;
  }

  /**
   * Cuts off each run of inside corners around a face, whose corners come anticlockwise. The cube
   * across the face cuts it alike, so the surface has no holes.
   */
  private static void crossFace(int[] corners, int inside, Map<Integer, Integer> next) {
    IntUnaryOperator corner = k -> corners[k % 4];
    IntPredicate isInside = k -> (inside >> corner.applyAsInt(k) & 1) != 0;
    for (int before = 0; before < 4; before++) {
      if (!isInside.test(before) && isInside.test(before + 1)) {
        int last = before + 1;
        while (isInside.test(last + 1)) {
          last++;
        }
        next.put(
            8 * corner.applyAsInt(before + 1) + corners[before],
            8 * corner.applyAsInt(last) + corner.applyAsInt(last + 1));
      }
    }
  }
}
