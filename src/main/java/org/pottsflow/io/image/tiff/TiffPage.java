package org.pottsflow.io.image.tiff;

import com.twelvemonkeys.io.enc.DecodeException;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.ImageIoReader;
import org.pottsflow.io.image.decode.Jpeg2000;
import org.pottsflow.io.image.decode.JpegSamples;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SplicedInput;

/**
 * Decodes the strips or tiles of one TIFF page, a row at a time. ImageJ and the ImageIO plug-ins
 * each misread some valid pages without a warning, so only decompression is left to libraries.
 */
final class TiffPage {
  /** The part of a page to decode, and where to keep decompressed strips, if anywhere. */
  record Window(Rectangle area, @Nullable ScratchFile scratch) {}

  private interface RowSink {
    void put(int y, byte[] row);
  }

  private interface PlainBytes {
    void read(long offset, byte[] into) throws IOException;
  }

  private final TiffDirectory tags;
  private final TiffPixels pixels;
  private final TiffCompression compression;
  private final int tileWidth;
  private final int tileHeight;

  /** The samples that a tile holds of each pixel: all of them, or one if the page is planar. */
  private final int tileSamples;

  private final long[] offsets;
  private final long[] lengths;

  /** The tiles that a scanner left out, as it does on empty glass. */
  private final BitSet omitted = new BitSet();

  /** By tile, its place in the scratch file or −1; empty until one is there. */
  private long[] unpacked = {};

  private @Nullable ScratchFile unpackedInto;

  TiffPage(TiffDirectory tags) throws IOException {
    this.tags = tags;
    pixels = TiffPixels.of(tags);
    compression = TiffCompression.of(tags.small(TiffTag.COMPRESSION, 1));
    if (pixels.photometric() == TiffPixels.YCBCR
        && compression != TiffCompression.JPEG
        && !compression.isJpeg2000()) {
      throw ReadErrors.unsupported(
          "TIFF in YCbCr colours without JPEG compression", "save it in RGB");
    }
    // A strip is a tile as wide as the page.
    long stripHeight = tags.number(TiffTag.ROWS_PER_STRIP, 0);
    tileWidth = tags.small(TiffTag.TILE_WIDTH, pixels.width());
    tileHeight =
        tags.small(
            TiffTag.TILE_HEIGHT,
            stripHeight > 0 && stripHeight < pixels.height() ? (int) stripHeight : pixels.height());
    tileSamples = tags.number(TiffTag.PLANAR, 1) == 2 ? 1 : pixels.samples();
    boolean tiled = tags.has(TiffTag.TILE_OFFSETS);
    offsets = tags.numbers(tiled ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TiffTag.TILE_LENGTHS : TiffTag.STRIP_LENGTHS);
    if (tileWidth == 0 || tileHeight == 0 || offsets.length < tileCount()) {
      throw ReadErrors.damaged("its strips or tiles do not cover the image");
    }
    for (int tile = 0; tile < tileCount(); tile++) {
      if (tiled && tile < lengths.length && lengths[tile] == 0) {
        omitted.set(tile);
        continue;
      }
      tags.file().require(offsets[tile], length(tile));
      if (offsets[tile] == 0 || length(tile) == 0) {
        throw ReadErrors.damaged("a strip or tile was never written");
      }
    }
  }

  TiffDirectory tags() {
    return tags;
  }

  TiffPixels pixels() {
    return pixels;
  }

  boolean isLossy() {
    return compression == TiffCompression.JPEG || compression == TiffCompression.JPEG_2000_YCC;
  }

  int omittedTiles() {
    return omitted.cardinality();
  }

  /** Checks for the planes that follow this page's in a stack that has one directory only. */
  void requirePlanes(long planes) {
    if (compression != TiffCompression.NONE) {
      throw ReadErrors.damaged("it describes " + planes + " planes, but has one page");
    }
    tags.file().require(offsets[0], (long) ((double) planes * planeBytes()));
  }

  boolean readsRegions() {
    return compression != TiffCompression.FAX;
  }

  /**
   * Decodes a window of this page for {@code plane} 0, or else of one of the planes that follow it.
   */
  void decode(int plane, Window window, Decoder.Sink sink) throws IOException {
    if (compression == TiffCompression.FAX) {
      decodeFax(sink);
      return;
    }
    Rectangle wanted = window.area;
    for (int band = 0; band < pixels.samples() / tileSamples; band++) {
      for (int down = wanted.y / tileHeight;
          down <= (wanted.y + wanted.height - 1) / tileHeight;
          down++) {
        for (int across = wanted.x / tileWidth;
            across <= (wanted.x + wanted.width - 1) / tileWidth;
            across++) {
          decodeTile((band * tilesDown() + down) * tilesAcross() + across, plane, window, sink);
        }
      }
    }
  }

  private void decodeTile(int tile, int plane, Window window, Decoder.Sink sink)
      throws IOException {
    Rectangle area = area(tile);
    int firstBand = tile / (tilesAcross() * tilesDown());
    Decoder.Sink placed =
        Rasters.clipping(
            area.x,
            area.y,
            window.area,
            (band, x, y, z, values, count) -> sink.put(firstBand + band, x, y, z, values, count));
    Rectangle part = area.intersection(window.area);
    part.translate(-area.x, -area.y);
    long offset = offsets[tile] + plane * planeBytes();
    boolean seekable = !window.area.contains(area) && pixels.type().bits() % Byte.SIZE == 0;
    ScratchFile scratch = window.scratch;
    if (omitted.get(tile)) {
      Rasters.sendMissing(part, tileSamples, placed);
    } else if (compression == TiffCompression.JPEG) {
      decodeJpeg(tile, area, placed);
    } else if (compression.isJpeg2000()) {
      decodeJpeg2000(tile, area, placed);
    } else if (seekable && compression == TiffCompression.NONE && !isLowBitFirst()) {
      sendPart((at, into) -> tags.file().read(offset + at, into, 0, into.length), part, placed);
    } else if (seekable
        && scratch != null
        && (area.width > 2 * window.area.width || area.height > 2 * window.area.height)) {
      long start = unpack(tile, scratch);
      sendPart((at, into) -> scratch.read(start + at, into), part, placed);
    } else {
      double[] values = new double[area.width];
      decodeRows(
          offset,
          tile,
          (y, row) -> {
            if (y >= part.y && y < part.y + part.height) {
              pixels.type().sendRow(row, tileSamples, y, values, area.width, placed);
            }
          });
    }
  }

  /**
   * Where a strip's rows lie in the scratch file. Decompressing it for each window would take more
   * than linear time.
   */
  private long unpack(int tile, ScratchFile scratch) throws IOException {
    if (!scratch.equals(unpackedInto)) {
      unpackedInto = scratch;
      unpacked = new long[offsets.length];
      Arrays.fill(unpacked, -1);
    }
    if (unpacked[tile] < 0) {
      long start = scratch.size();
      decodeRows(offsets[tile], tile, (y, row) -> scratch.append(row, row.length));
      unpacked[tile] = start;
    }
    return unpacked[tile];
  }

  private void sendPart(PlainBytes bytes, Rectangle part, Decoder.Sink sink) throws IOException {
    int pixelBytes = pixels.type().rowBytes(tileSamples);
    byte[] row = new byte[part.width * pixelBytes];
    double[] values = new double[part.width];
    Decoder.Sink shifted =
        (band, x, y, z, samples, count) -> sink.put(band, part.x + x, y, z, samples, count);
    for (int y = part.y; y < part.y + part.height; y++) {
      bytes.read((long) y * rowBytes() + (long) part.x * pixelBytes, row);
      pixels.type().sendRow(row, tileSamples, y, values, part.width, shifted);
    }
  }

  private boolean isLowBitFirst() throws IOException {
    return tags.number(TiffTag.FILL_ORDER, 1) == 2;
  }

  private void decodeRows(long offset, int tile, RowSink sink) throws IOException {
    byte[] row = new byte[rowBytes()];
    int height = area(tile).height;
    TiffPredictor predictor =
        TiffPredictor.of(
            compression.allowsPredictor() ? tags.small(TiffTag.PREDICTOR, 1) : 1, pixels.type());

    try (InputStream rows =
        compression.open(tags.file().stream(offset, length(tile)), isLowBitFirst())) {
      for (int y = 0; y < height; y++) {
        if (rows.readNBytes(row, 0, row.length) < row.length) {
          throw ReadErrors.damaged("a strip or tile ends early");
        }
        predictor.undo(row, tileSamples, pixels.type());
        sink.put(y, row);
      }
      if (compression == TiffCompression.DEFLATE) {
        // The checksum is at the very end.
        rows.transferTo(OutputStream.nullOutputStream());
      }
    } catch (EOFException | ZipException | DecodeException e) {
      throw ReadErrors.damaged("a strip or tile cannot be decompressed");
    }
  }

  /** Joins the shared tables, without their end marker, to the tile, without its start marker. */
  private void decodeJpeg(int tile, Rectangle area, Decoder.Sink sink) throws IOException {
    boolean ycc = pixels.photometric() == TiffPixels.YCBCR;
    if (pixels.type().bits() != 8 || (ycc && tileSamples < 3)) {
      throw ReadErrors.unsupported("TIFF with 12-bit or planar YCbCr JPEG compression");
    }
    byte[] tables = tags.bytes(TiffTag.JPEG_TABLES).array();
    int cut = tables.length > 2 ? 2 : 0;
    byte[] header = Arrays.copyOf(tables, cut == 0 ? 0 : tables.length - cut);
    SplicedInput input =
        new SplicedInput(header, tags.file(), offsets[tile] + cut, length(tile) - cut);
    Raster raster = JpegSamples.decode(input, area.width, area.height, tileSamples);
    Rasters.send(
        raster,
        area.width,
        area.height,
        ycc ? JpegSamples::yccToRgb : Rasters.Conversion.NONE,
        sink);
  }

  private void decodeJpeg2000(int tile, Rectangle area, Decoder.Sink sink) throws IOException {
    boolean ycc =
        compression == TiffCompression.JPEG_2000_YCC || pixels.photometric() == TiffPixels.YCBCR;
    if (pixels.type().rangeBits() > 16 || (ycc && (tileSamples < 3 || pixels.type().bits() != 8))) {
      throw ReadErrors.unsupported(
          "TIFF with JPEG 2000 of more than 16 bits, or in deep or planar YCbCr");
    }
    byte[] stream = tags.file().read(offsets[tile], length(tile)).array();
    Raster raster = Jpeg2000.decode(stream, tileWidth, tileHeight, tileSamples);
    Rasters.send(
        JpegSamples.requireSize(raster, area.width, area.height, tileSamples),
        area.width,
        area.height,
        ycc && !Jpeg2000.givesRgb(stream) ? JpegSamples::yccToRgb : Rasters.Conversion.NONE,
        sink);
  }

  private void decodeFax(Decoder.Sink sink) {
    Raster raster =
        ImageIoReader.FAX.call(tags.file(), reader -> reader.readRaster(tags.index(), null));
    if (!raster.getBounds().equals(new Rectangle(pixels.width(), pixels.height()))
        || raster.getNumBands() != pixels.samples()
        || pixels.type().bits() != 1) {
      throw ReadErrors.damaged("its fax data do not fit its size");
    }
    Rasters.send(raster, sink);
  }

  /** The part of a tile that lies on the page. */
  private Rectangle area(int tile) {
    int x = tile % tilesAcross() * tileWidth;
    int y = tile / tilesAcross() % tilesDown() * tileHeight;
    return new Rectangle(
        x, y, Math.min(tileWidth, pixels.width() - x), Math.min(tileHeight, pixels.height() - y));
  }

  /** Some writers leave out the length of uncompressed data, or give that of a whole stack. */
  private long length(int tile) {
    if (compression != TiffCompression.NONE) {
      return tile < lengths.length ? lengths[tile] : 0;
    }
    long needed = (long) rowBytes() * area(tile).height;
    if (tile < lengths.length && lengths[tile] < needed) {
      throw ReadErrors.damaged("a strip or tile is too short for its pixels");
    }
    return needed;
  }

  private int rowBytes() {
    return pixels.type().rowBytes((long) tileWidth * tileSamples);
  }

  private long planeBytes() {
    return (long) rowBytes() * pixels.height() * (pixels.samples() / tileSamples);
  }

  private int tilesAcross() {
    return (pixels.width() - 1) / tileWidth + 1;
  }

  private int tilesDown() {
    return (pixels.height() - 1) / tileHeight + 1;
  }

  private long tileCount() {
    return (long) tilesAcross() * tilesDown() * (pixels.samples() / tileSamples);
  }
}
