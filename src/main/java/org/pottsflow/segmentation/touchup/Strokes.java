package org.pottsflow.segmentation.touchup;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;

/** The separate strokes of a label image. */
final class Strokes {
  private Strokes() {}

  /** Each set of voxels of one label that touch, if only by a corner. */
  static List<Patch> of(LabelMap map) {
    Grid grid = map.grid();
    byte[] left = map.slots().clone();
    List<Patch> strokes = new ArrayList<>();
    for (int first = map.nextLabelled(0, left.length);
        first < left.length;
        first = map.nextLabelled(first + 1, left.length)) {
      if (left[first] != 0) {
        strokes.add(Patch.exact(map.idAt(first), take(grid, left, first)));
      }
    }
    return strokes;
  }

  /** Clears the stroke that holds a voxel, and returns it. */
  private static Mask take(Grid grid, byte[] left, int first) {
    byte slot = left[first];
    List<Box> voxels = new ArrayList<>(List.of(Box.ofVoxel(grid, first)));
    left[first] = 0;
    for (int next = 0; next < voxels.size(); next++) {
      Box around = voxels.get(next).grown(1, 1, grid);
      around.forEachRow(
          (y, z) -> {
            for (int x = around.x(); x < around.endX(); x++) {
              if (left[grid.index(x, y, z)] == slot) {
                left[grid.index(x, y, z)] = 0;
                voxels.add(new Box(x, y, z, 1, 1, 1));
              }
            }
          });
    }
    Box box = voxels.stream().reduce(Box::union).orElseThrow();
    BitSet bits = new BitSet();
    voxels.forEach(voxel -> bits.set(box.index(voxel.x(), voxel.y(), voxel.z())));
    return new Mask(box, bits);
  }

  /**
   * Where patches of different labels claim the same voxels, a stroke keeps its own, and the rest
   * go to the later patch. What that cuts off from the earlier one's stroke stays as it was.
   */
  static List<Patch> withoutConflicts(List<Patch> patches, List<Patch> strokes) {
    List<Patch> settled = new ArrayList<>(patches);
    for (int k = patches.size() - 1; k >= 0; k--) {
      Patch patch = patches.get(k);
      List<Mask> rivals =
          Stream.concat(settled.subList(k + 1, settled.size()).stream(), strokes.stream())
              .filter(
                  other ->
                      other.label() != patch.label()
                          && other.mask().box().intersection(patch.mask().box()).voxels() > 0)
              .map(Patch::mask)
              .toList();
      if (!rivals.isEmpty()) {
        Mask rest =
            patch
                .mask()
                .joinedTo(
                    strokes.get(k).mask(),
                    (x, y, z) -> rivals.stream().noneMatch(rival -> rival.contains(x, y, z)));
        settled.set(k, new Patch(patch.label(), rest, patch.apart(), false));
      }
    }
    return settled;
  }
}
