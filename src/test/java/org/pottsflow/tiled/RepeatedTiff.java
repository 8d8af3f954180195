package org.pottsflow.tiled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * A slide of any size in a small file: all its tiles are one picture of a bright, noisy disc that
 * is cut by the tile's sides.
 */
public final class RepeatedTiff {
  public static final int TILE = 256;
  public static final int RADIUS = 40;

  /** The ground's and the discs' grey. */
  public static final String COLORS = "#404040,#a0a0a0";

  private RepeatedTiff() {}

  /** Whether a pixel is on a disc. Their centres are the tiles' corners. */
  public static boolean isDisc(int x, int y) {
    return Math.hypot(
            Math.floorMod(x + TILE / 2, TILE) - TILE / 2.0 + 0.5,
            Math.floorMod(y + TILE / 2, TILE) - TILE / 2.0 + 0.5)
        < RADIUS;
  }

  public static Path write(Path file, int width, int height) throws IOException {
    int tiles = ((width - 1) / TILE + 1) * ((height - 1) / TILE + 1);
    int offsetsAt = 8 + TILE * TILE;
    int lengthsAt = offsetsAt + 4 * tiles;
    int directoryAt = lengthsAt + 4 * tiles;
    // Each is a tag, a count, and the value or its place.
    int[][] fields = {
      {256, 1, width},
      {257, 1, height},
      {258, 1, 8},
      {262, 1, 1},
      {322, 1, TILE},
      {323, 1, TILE},
      {324, tiles, offsetsAt},
      {325, tiles, lengthsAt}
    };
    ByteBuffer bytes = ByteBuffer.allocate(directoryAt + 6 + 12 * fields.length);
    bytes.put(new byte[] {'M', 'M', 0, 42}).putInt(directoryAt);
    Random noise = new Random(1);
    for (int i = 0; i < TILE * TILE; i++) {
      bytes.put((byte) ((isDisc(i % TILE, i / TILE) ? 0xA0 : 0x40) + noise.nextInt(81) - 40));
    }
    for (int k = 0; k < 2 * tiles; k++) {
      bytes.putInt(k < tiles ? 8 : TILE * TILE);
    }
    bytes.putShort((short) fields.length);
    for (int[] field : fields) {
      bytes.putShort((short) field[0]).putShort((short) 4).putInt(field[1]).putInt(field[2]);
    }
    return Files.write(file, bytes.array());
  }
}
