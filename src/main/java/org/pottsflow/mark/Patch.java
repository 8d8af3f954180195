package org.pottsflow.mark;

import java.util.BitSet;
import org.pottsflow.image.Plane;

/**
 * Decided voxels: they have this label whatever lies below. A patch is what a gesture gave, and not
 * the gesture, so no later model or release changes it.
 *
 * @param label the label's id
 * @param apart whether they are an object of their own, and not a part of those that they touch
 * @param whole whether it stands for a whole object, added or removed. A later result's object in
 *     its place then leaves no sliver around it.
 */
public record Patch(int label, Mask mask, boolean apart, boolean whole) {
  /** The same, but for its voxels on some slices. */
  public Patch without(Plane plane, BitSet slices) {
    return new Patch(label, mask.without(plane, slices), apart, whole);
  }

  /** These voxels and no others. */
  public static Patch exact(int label, Mask mask) {
    return new Patch(label, mask, false, false);
  }
}
