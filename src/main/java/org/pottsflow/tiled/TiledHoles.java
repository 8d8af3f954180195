package org.pottsflow.tiled;

import org.pottsflow.image.Box;

/** Fills the regions of the background that one label encloses, however many tiles they cross. */
final class TiledHoles {
  private static final byte UNSEEN = 0;
  private static final byte OPEN = -1;

  private final TilePlan plan;
  private final ChunkStore slots;
  private final Pieces regions;
  private final int background;

  /** By a region's last piece: the slot of the one label around it, or one of the two above. */
  private final byte[] around;

  /** {@code regions} are those of all labels, the background's too. */
  TiledHoles(TilePlan plan, ChunkStore slots, Pieces regions, int backgroundSlot) {
    this.plan = plan;
    this.slots = slots;
    this.regions = regions;
    background = backgroundSlot;
    around = new byte[regions.count() + 1];
  }

  /** Notes what lies beside the background of a tile. All tiles come before any is filled. */
  void look(Box tile) {
    Box window = tile.grown(1, 1, plan.grid());
    int[] labels = slots.read(window);
    int[] pieces = regions.store.read(tile);
    tile.forEachRow(
        (y, z) -> {
          for (int x = tile.x(); x < tile.endX(); x++) {
            if (labels[window.index(x, y, z)] == background) {
              lookAround(x, y, z, window, labels, pieces[tile.index(x, y, z)]);
            }
          }
        });
  }

  private void lookAround(int x, int y, int z, Box window, int[] labels, int piece) {
    int region = regions.last(piece);
    for (int side = 0; side < 2 * plan.grid().axes() && around[region] != OPEN; side++) {
      int step = side % 2 == 0 ? -1 : 1;
      int atX = x + (side / 2 == 0 ? step : 0);
      int atY = y + (side / 2 == 1 ? step : 0);
      int atZ = z + (side / 2 == 2 ? step : 0);
      int beside = window.contains(atX, atY, atZ) ? labels[window.index(atX, atY, atZ)] : OPEN;
      if (beside != background) {
        around[region] =
            beside != 0 && (around[region] == UNSEEN || around[region] == beside)
                ? (byte) beside
                : OPEN;
      }
    }
  }

  void fill(Box tile) {
    int[] values = regions.store.read(tile);
    for (int i = 0; i < values.length; i++) {
      byte enclosing = around[regions.last(values[i])];
      values[i] = enclosing > 0 ? enclosing : regions.slot(values[i]);
    }
    slots.write(tile, values);
  }
}
