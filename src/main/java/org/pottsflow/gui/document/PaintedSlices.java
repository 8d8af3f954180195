package org.pottsflow.gui.document;

import java.util.BitSet;
import java.util.Optional;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.image.Plane;

/** The slices of one plane that were painted, boxed, drawn or finished in its own view. */
public record PaintedSlices(Plane plane, BitSet slices) {
  public static PaintedSlices of(Content content, Plane plane) {
    BitSet slices = content.seeds().paintedSlices().of(plane);
    slices.or(content.decisions().doneSlices().of(plane));
    content.decisions().patches().stream()
        .map(patch -> patch.mask().box())
        .filter(box -> Plane.ofFlat(box).equals(Optional.of(plane)))
        .forEach(box -> slices.set(box.first(plane.normal())));
    content.marks().enclosures().stream()
        .flatMap(one -> one.contours().stream())
        .filter(contour -> contour.plane() == plane)
        .forEach(contour -> slices.set(contour.slice()));
    return new PaintedSlices(plane, slices);
  }

  /** The nearest of them after the present slice, or before it; −1 if there is none. */
  public int next(Camera camera, boolean forward) {
    int present = camera.slice(plane).get();
    return forward ? slices.nextSetBit(present + 1) : slices.previousSetBit(present - 1);
  }

  public void jump(Camera camera, boolean forward) {
    int slice = next(camera, forward);
    if (slice >= 0) {
      camera.showSlice(plane, slice);
    }
  }
}
