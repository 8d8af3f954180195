package org.pottsflow.io.export.picture;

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
public final class TiledTiff implements PictureParts {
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
  public TiledTiff(StagedOutput output, Picture whole, int side) {
    this.output = output;
    this.whole = whole;
    this.side = side;
    Grid grid = whole.grid();
    across = (grid.width() - 1) / side + 1;
    offsets = new long[grid.depth() * whole.channels()][across * ((grid.height() - 1) / side + 1)];
    lengths = new long[offsets.length][offsets[0].length];
    append(Arrays.copyOf(SIGNATURE, SIGNATURE.length + Long.BYTES));
  }

  @Override
  public void add(Box box, Picture part) {
    part.forEachSquare(
        box,
        side,
        (tile, channel, bytes) ->
            addTile(
                tile.z() * part.channels() + channel,
                tile.y() / side * across + tile.x() / side,
                bytes));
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

  @Override
  public void finish() {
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
