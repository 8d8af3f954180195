package org.pottsflow.mark;

import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;

/**
 * A box or a lasso around one thing. In a stack it holds the voxels that lie within all its
 * contours, each seen along its own normal. A single contour reaches as deep as it is wide.
 *
 * @param label the id of the thing's label
 * @param contours at most one in each plane
 * @param aroundStrokes whether the thing was painted first. The strokes then say what it is, and
 *     the enclosure need not be close.
 */
public record Enclosure(int label, List<Contour> contours, boolean aroundStrokes) {
  public Enclosure {
    contours = List.copyOf(contours);
    if (contours.isEmpty()
        || contours.stream().map(Contour::plane).distinct().count() < contours.size()) {
      throw new IllegalArgumentException("a box has one to three contours, in different planes");
    }
  }

  public Enclosure(int label, Contour contour) {
    this(label, List.of(contour), false);
  }

  /** The same with a further contour, which replaces any in its plane. */
  Enclosure with(Contour contour) {
    return new Enclosure(
        label,
        Stream.concat(
                contours.stream().filter(old -> old.plane() != contour.plane()), Stream.of(contour))
            .toList(),
        aroundStrokes);
  }

  /** Whether its extent along an axis was drawn, and not guessed. */
  public boolean isDrawnAlong(int axis) {
    return contours.stream().anyMatch(contour -> contour.plane().normal() != axis);
  }

  /** A box that holds all its voxels. */
  public Box bounds(Grid grid) {
    Box bounds = Box.of(grid);
    for (Contour contour : contours) {
      Box flat = contour.bounds(grid);
      Plane plane = contour.plane();
      int slices = grid.length(plane.normal());
      int reach = contours.size() > 1 ? slices : reach(flat, plane.slice(grid).spacing(), slices);
      bounds =
          bounds.intersection(
              Box.between(
                  plane.voxel(flat.x(), flat.y(), Math.max(0, contour.slice() - reach)),
                  plane.voxel(
                      flat.endX(), flat.endY(), Math.min(slices, contour.slice() + reach + 1))));
    }
    return bounds;
  }

  /** The number of slices that make half of a contour's longer side. */
  private static int reach(Box flat, Spacing h, int slices) {
    return (int)
        Math.min(slices, Math.max(flat.width() * h.x(), flat.height() * h.y()) / (2 * h.z()));
  }

  public Mask inside(Grid grid) {
    Box bounds = bounds(grid);
    return contours.stream()
        .map(
            contour -> {
              int normal = contour.plane().normal();
              return contour.inside(
                  grid, bounds.first(normal), bounds.first(normal) + bounds.length(normal));
            })
        .reduce(Mask::intersection)
        .orElseThrow();
  }
}
