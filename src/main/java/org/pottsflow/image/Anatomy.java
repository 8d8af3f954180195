package org.pottsflow.image;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which way a scan's axes run through the patient. An oblique axis counts as the nearest one.
 *
 * @param bodyAxes for x, y and z: 0 from side to side, 1 from back to front, 2 from feet to head
 * @param forward for x, y and z: whether it leads to the right, the front or the head
 */
public record Anatomy(List<Integer> bodyAxes, List<Boolean> forward) {
  private static final List<List<Integer>> ORDERS =
      List.of(
          List.of(0, 1, 2),
          List.of(0, 2, 1),
          List.of(1, 0, 2),
          List.of(1, 2, 0),
          List.of(2, 0, 1),
          List.of(2, 1, 0));

  /** Empty unless the image's file names the patient's sides. */
  public static Optional<Anatomy> of(Image image) {
    return Optional.ofNullable(image.metadata().placement())
        .filter(Placement::namesSides)
        .map(placement -> of(placement.directions()));
  }

  private static Anatomy of(List<Vector3> directions) {
    ToDoubleFunction<List<Integer>> fit =
        order ->
            IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(directions.get(axis).along(order.get(axis))))
                .sum();
    List<Integer> best = ORDERS.stream().max(Comparator.comparingDouble(fit)).orElseThrow();
    return new Anatomy(
        best,
        IntStream.range(0, 3)
            .mapToObj(axis -> directions.get(axis).along(best.get(axis)) > 0)
            .toList());
  }

  public String nameOf(Plane plane) {
    return List.of("Sagittal", "Coronal", "Axial").get(bodyAxes.get(plane.normal()));
  }

  /**
   * The letter of the side at the last voxels along an axis, or at the first: R, L, A, P, S or I.
   */
  public String sideAt(int axis, boolean last) {
    return (forward.get(axis) == last ? List.of("R", "A", "S") : List.of("L", "P", "I"))
        .get(bodyAxes.get(axis));
  }
}
