package org.pottsflow.tiled;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * The labels of an image that is not in memory, and the passes over its tiles that all steps to its
 * objects share.
 */
record TiledLabels(
    ScratchFile scratch,
    TilePlan plan,
    ChunkStore slots,
    List<Label> labels,
    int background,
    TileProgress progress) {
  /** The objects in a window around a tile. */
  record Seen(Box window, ObjectMap objects) {}

  /** The labels as they are now, whatever is written later. */
  TiledLabels snapshot() {
    return new TiledLabels(scratch, plan, slots.snapshot(), labels, background, progress);
  }

  LabelMap in(Box box) {
    return slots.read(box, plan.grid().spacing(), labels);
  }

  /** The connected regions in a window, parted further where a store has different numbers. */
  Seen parted(Box window, Pieces pieces) {
    int[] parts = pieces.store.read(window);
    Arrays.setAll(parts, i -> pieces.last(parts[i]));
    return new Seen(window, ObjectMap.of(in(window), background, parts));
  }

  Seen regions(Box window) {
    return new Seen(window, ObjectMap.of(in(window), background));
  }

  /** A tile, and the voxels that touch it. */
  Box around(Box tile) {
    return tile.grown(1, 1, plan.grid());
  }

  void forEachTile(TileProgress.Stage stage, Consumer<Box> step) {
    progress.forEach(stage, plan.tiles(), step);
  }

  /** Joins the objects that are seen around each tile. */
  Pieces link(TileProgress.Stage stage, Function<Box, Seen> look) {
    Pieces pieces = new Pieces(newStore(), plan.grid());
    forEachTile(
        stage,
        tile -> {
          Seen seen = look.apply(tile);
          pieces.add(tile, seen.window, seen.objects);
        });
    return pieces;
  }

  /** Replaces a tile's labels by those that are seen around it. */
  Seen keep(Box tile, Seen seen) {
    slots.write(tile, seen.window.copy(seen.objects.labels().slots(), tile, new byte[tile.size()]));
    return seen;
  }

  ChunkStore newStore() {
    return new ChunkStore(scratch, plan.grid(), plan.chunk());
  }

  byte backgroundSlot() {
    return (byte) Label.slotOf(background, labels);
  }
}
