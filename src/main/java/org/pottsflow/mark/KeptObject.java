package org.pottsflow.mark;

import java.util.List;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.LabelMap;

/**
 * A finished object. Its voxels keep its label, and those beside it cannot take that label.
 *
 * @param label the label's id
 * @param boxes the enclosures that found it, which come back when it is released
 */
public record KeptObject(int label, Mask mask, List<Enclosure> boxes) {
  public KeptObject {
    boxes = List.copyOf(boxes);
  }

  public KeptObject(int label, Mask mask) {
    this(label, mask, List.of());
  }

  /**
   * The object of a result that holds a voxel: the voxels of its label that are joined to it by
   * their sides.
   */
  public static KeptObject at(LabelMap result, int voxel) {
    byte[] slots = result.slots();
    return new KeptObject(
        result.idAt(voxel),
        Mask.ofIndices(
            result.grid(), Flood.from(result.grid(), voxel, i -> slots[i] == slots[voxel])));
  }
}
