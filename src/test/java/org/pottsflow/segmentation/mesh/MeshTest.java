package org.pottsflow.segmentation.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Vector3;
import org.pottsflow.mark.Mask;

class MeshTest {
  private static List<List<Vector3>> trianglesOf(Mask mask) {
    List<List<Vector3>> triangles = new ArrayList<>();
    Mesh mesh = new Mesh(mask);
    mesh.forEach((a, b, c) -> triangles.add(List.of(a, b, c)));
    assertThat(triangles).hasSize((int) mesh.triangleCount());
    return triangles;
  }

  private static double volume(List<List<Vector3>> triangles) {
    return triangles.stream().mapToDouble(t -> t.get(0).dot(t.get(1).cross(t.get(2))) / 6).sum();
  }

  /** Noise has every case of a cube, and reaches the box's sides. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.5, 0.7, 0.95})
  void eachEdgeIsUsedOnceInEachDirection(double density) {
    Random random = new Random(1);
    Mask mask = Mask.of(new Box(3, 0, 5, 14, 11, 9), (x, y, z) -> random.nextDouble() < density);
    List<List<Vector3>> triangles = trianglesOf(mask);
    Set<List<Vector3>> edges = new HashSet<>();
    for (List<Vector3> corners : triangles) {
      for (int k = 0; k < 3; k++) {
        assertThat(edges.add(List.of(corners.get(k), corners.get((k + 1) % 3)))).isTrue();
      }
    }
    assertThat(edges).allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0))));
    assertThat(volume(triangles)).isCloseTo(mask.size(), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.3, 9, 17.5})
  void aBallHasTheAreaOfASphereAndNotOfItsVoxels(double radius) {
    Vector3 centre = new Vector3(20.2, 19.6, 21);
    Mask ball =
        Mask.of(
            new Box(0, 0, 0, 42, 41, 43),
            (x, y, z) -> new Vector3(x, y, z).minus(centre).length() < radius);
    List<List<Vector3>> triangles = trianglesOf(ball);
    double area =
        triangles.stream()
            .mapToDouble(t -> t.get(1).minus(t.get(0)).cross(t.get(2).minus(t.get(0))).length() / 2)
            .sum();
    assertThat(area).isCloseTo(4 * Math.PI * radius * radius, withinPercentage(3));
    assertThat(volume(triangles)).isCloseTo(ball.size(), withinPercentage(0.2));
    assertThat(triangles.stream().flatMap(List::stream))
        .allMatch(point -> Math.abs(point.minus(centre).length() - radius) < 0.4);
  }

  @Test
  void aVesselOfOneVoxelBesideAnOrganKeepsItsWidth() {
    Mask both =
        Mask.of(
            new Box(0, 0, 0, 60, 30, 30),
            (x, y, z) -> new Vector3(x - 15, y - 15, z - 15).length() < 13 || (y == 15 && z == 15));
    assertThat(trianglesOf(both).stream().flatMap(List::stream).filter(point -> point.x() == 45))
        .isNotEmpty()
        .allMatch(point -> Math.abs(Math.hypot(point.y() - 15, point.z() - 15) - 0.5) < 0.15);
  }
}
