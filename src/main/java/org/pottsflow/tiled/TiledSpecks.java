package org.pottsflow.tiled;

import java.util.BitSet;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.Sieve;

/**
 * Drops small objects, as {@link Sieve} does. Those that touch share their fate, however many tiles
 * they cross.
 */
final class TiledSpecks {
  private static final TileProgress.Stage STAGE = TileProgress.Stage.LINKING;

  private final TiledLabels labels;
  private final TiledLabels before;
  private final Pieces pieces;
  private final int minSize;

  TiledSpecks(TiledLabels labels, Pieces pieces, int minSize) {
    this.labels = labels;
    before = labels.snapshot();
    this.pieces = pieces;
    this.minSize = minSize;
  }

  /** Takes them out of the labels, and returns each voxel's object. */
  ChunkStore drop() {
    Pieces groups = labels.link(STAGE, tile -> groupsIn(labels.around(tile)));
    BitSet exposed = new BitSet();
    labels.forEachTile(
        STAGE,
        tile -> {
          Box window = labels.around(tile);
          int[] group = groups.store.read(tile);
          new Mask(window, Sieve.exposed(before.regions(window).objects(), specksIn(window)))
              .within(tile).bits().stream().forEach(i -> exposed.set(groups.last(group[i])));
        });
    ChunkStore parts = labels.newStore();
    labels.forEachTile(
        STAGE,
        tile -> {
          Box window = labels.plan().window(tile);
          BitSet specks = specksIn(window);
          int[] group = groups.store.read(window);
          BitSet enclosed = new BitSet();
          specks.stream().filter(i -> !exposed.get(groups.last(group[i]))).forEach(enclosed::set);
          ObjectMap kept = Sieve.without(before.parted(window, pieces).objects(), specks, enclosed);
          labels.keep(tile, new TiledLabels.Seen(window, kept));
          parts.write(tile, window.copy(kept.parts(), tile, new int[tile.size()]));
        });
    return parts;
  }

  private BitSet specksIn(Box window) {
    int[] objects = pieces.store.read(window);
    BitSet specks = new BitSet();
    for (int i = 0; i < objects.length; i++) {
      specks.set(i, objects[i] != 0 && pieces.voxelsOfObject(objects[i]) < minSize);
    }
    return specks;
  }

  private TiledLabels.Seen groupsIn(Box window) {
    byte[] marked = new byte[window.size()];
    specksIn(window).stream().forEach(i -> marked[i] = 1);
    return new TiledLabels.Seen(
        window,
        ObjectMap.of(
            new LabelMap(window.grid(Spacing.PIXELS), Label.numbered(1), marked),
            CostSettings.NO_BACKGROUND));
  }
}
