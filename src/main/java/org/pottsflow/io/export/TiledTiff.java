package org.pottsflow.io.export;

import java.util.Arrays;
import java.util.zip.Deflater;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.io.StagedOutput;

/**
 * A picture as a BigTIFF in deflated tiles, written part by part. The directories come last, so it
 * holds only the tiles' places.
 */
final class TiledTiff {
  private static final byte[] SIGNATURE = {'I', 'I', 43, 0, 8, 0, 0, 0};

  private final StagedOutput output;
  private final Picture whole;
  private final int side;
  private final int across;

  /** By page and tile. */
  private final long[][] offsets;

  private final long[][] lengths;
  private long written;

  /** {@code whole} describes the picture, and {@code side} is a multiple of 16. */
  TiledTiff(StagedOutput output, Picture whole, int side) {
    this.output = output;
    this.whole = whole;
    this.side = side;
    Grid grid = whole.grid();
    across = (grid.width() - 1) / side + 1;
    offsets = new long[grid.depth() * whole.channels()][across * ((grid.height() - 1) / side + 1)];
    lengths = new long[offsets.length][offsets[0].length];
    append(Arrays.copyOf(SIGNATURE, SIGNATURE.length + Long.BYTES));
  }

  /** Writes a part, which consists of whole tiles. */
  void add(Box box, Picture part) {
    int pixelBytes = part.samples().bytes();
    int[] row = new int[box.width() * part.samples().count()];
    byte[][] rows = new byte[box.height()][box.width() * pixelBytes];
    for (int z = box.z(); z < box.endZ(); z++) {
      for (int channel = 0; channel < part.channels(); channel++) {
        for (int y = 0; y < rows.length; y++) {
          part.rows().read(channel, y, z - box.z(), row);
          part.pack(row, TiffDirectoryWriter.littleEndian(rows[y]));
        }
        for (Box tile : new Box(box.x(), box.y(), 0, box.width(), box.height(), 1).cut(side, 1)) {
          byte[] bytes = new byte[side * side * pixelBytes];
          for (int y = 0; y < tile.height(); y++) {
            System.arraycopy(
                rows[tile.y() - box.y() + y],
                (tile.x() - box.x()) * pixelBytes,
                bytes,
                y * side * pixelBytes,
                tile.width() * pixelBytes);
          }
          addTile(z * part.channels() + channel, tile.y() / side * across + tile.x() / side, bytes);
        }
      }
    }
  }

  private void addTile(int page, int index, byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(bytes);
    deflater.finish();
    offsets[page][index] = written;
    byte[] packed = new byte[bytes.length / 4];
    while (!deflater.finished()) {
      append(Arrays.copyOf(packed, deflater.deflate(packed)));
    }
    deflater.end();
    lengths[page][index] = written - offsets[page][index];
  }

  void finish() {
    append(new byte[(int) (written % 2)]);
    output.overwrite(
        SIGNATURE.length,
        TiffDirectoryWriter.littleEndian(new byte[Long.BYTES]).putLong(written).array());
    for (int page = 0; page < offsets.length; page++) {
      TiffDirectoryWriter tags = new TiffDirectoryWriter(true);
      tags.shorts(BaselineTIFFTagSet.TAG_COMPRESSION, BaselineTIFFTagSet.COMPRESSION_ZLIB);
      tags.longs(BaselineTIFFTagSet.TAG_TILE_WIDTH, side);
      tags.longs(BaselineTIFFTagSet.TAG_TILE_LENGTH, side);
      tags.offsets(BaselineTIFFTagSet.TAG_TILE_OFFSETS, offsets[page]);
      tags.offsets(BaselineTIFFTagSet.TAG_TILE_BYTE_COUNTS, lengths[page]);
      TiffEncoder.describe(tags, whole, page, 1);
      append(tags.encode(written, page == offsets.length - 1 ? 0 : written + tags.size()));
    }
    output.finish();
  }

  private void append(byte[] bytes) {
    output.write(out -> out.write(bytes));
    written += bytes.length;
  }
}
