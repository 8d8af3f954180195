package org.pottsflow.mark;

import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;

/** The voxels that one step of painting covers. */
public interface Footprint {
  /** How much of a box it covers. */
  enum Cover {
    NONE,
    SOME,
    ALL
  }

  /** A box within the grid that holds all its voxels there. */
  Box bounds(Grid grid);

  boolean covers(int x, int y, int z);

  /** For a box within its bounds. It may answer {@code SOME} where it does not know. */
  default Cover over(Box box) {
    return Cover.SOME;
  }

  static Footprint of(Mask mask) {
    return new Footprint() {
      @Override
      public Box bounds(Grid grid) {
        return mask.box().intersection(Box.of(grid));
      }

      @Override
      public boolean covers(int x, int y, int z) {
        return mask.contains(x, y, z);
      }
    };
  }
}
