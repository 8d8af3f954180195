package org.pottsflow.tiled;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.touchup.TouchUp;

/**
 * The corrections of a result that is not in memory.
 *
 * @param strokes those that still have to become patches, or null
 */
public record TileTouchUps(List<TileTouchUps.Placed> patches, @Nullable SparseSeeds strokes) {
  public static final TileTouchUps NONE = new TileTouchUps(List.of(), null);

  /** A patch that was decided in a region, and is counted from its corner. */
  public record Placed(Patch patch, Box region) {
    Box bounds() {
      return patch.mask().box().outOf(region);
    }
  }

  boolean isEmpty() {
    return patches.isEmpty() && strokes == null;
  }

  TileTouchUps plus(List<Patch> more, Box region) {
    return new TileTouchUps(
        Stream.concat(patches.stream(), more.stream().map(patch -> new Placed(patch, region)))
            .toList(),
        strokes);
  }

  /** The patches that the strokes within a tile decide in a window around it. */
  List<Patch> decide(Box tile, Box window, Supplier<Image> image, Supplier<ObjectMap> objects) {
    LabelMap own = strokes == null ? null : strokes.in(tile);
    if (own == null || own.labelledCount() == 0) {
      return List.of();
    }
    Image pixels = image.get();
    return new TouchUp(pixels, over(objects.get(), window))
        .strokes(
            new LabelMap(
                pixels.grid(),
                own.labels(),
                tile.copy(own.slots(), window, new byte[window.size()])));
  }

  /** A window's objects under the patches. */
  public ObjectMap over(ObjectMap objects, Box window) {
    return objects.patched(
        patches.stream()
            .filter(placed -> placed.bounds().intersection(window).voxels() > 0)
            .map(placed -> inWindow(placed, objects, window))
            .toList(),
        0);
  }

  /**
   * An object of its own also takes the rest of that object, where the border of its region had cut
   * it off.
   */
  private static Patch inWindow(Placed placed, ObjectMap objects, Box window) {
    Patch patch = placed.patch;
    Box shared = placed.bounds().intersection(window);
    Mask mask =
        new Mask(
            shared.in(window),
            new Mask(placed.bounds(), patch.mask().bits()).within(shared).bits());
    if (patch.apart()) {
      Grid grid = objects.labels().grid();
      Set<Long> kinds = new HashSet<>();
      mask.forEachIndex(
          grid, i -> kinds.add(objects.labels().idAt(i) == patch.label() ? objects.kindAt(i) : -1));
      Mask.VoxelTest beyond =
          (x, y, z) ->
              !placed.region.contains(window.x() + x, window.y() + y, window.z() + z)
                  && kinds.contains(objects.kindAt(grid.index(x, y, z)));
      BitSet everything = new BitSet();
      everything.set(0, grid.size());
      mask = new Mask(Box.of(grid), everything).joinedTo(mask, beyond);
    }
    return new Patch(patch.label(), mask, patch.apart(), patch.whole());
  }
}
