package org.pottsflow.io.export.picture;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_UNASSOCIATED_ALPHA;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_RGB;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.FileNames;

/**
 * A picture as an uncompressed baseline TIFF in ImageJ's layout: the first directory, all pixels,
 * then the other directories. ImageJ's own encoder has neither alpha nor 32-bit integers, and
 * ImageIO's would hold the whole file in memory.
 */
final class TiffEncoder {
  private static final byte[] HEADER = {'I', 'I', 42, 0, 8, 0, 0, 0};

  // Offsets have 32 bits; the rest is room for the directories.
  private static final long MAX_PIXEL_BYTES = 4_000_000_000L;

  private final Picture picture;
  private final Grid grid;

  private final long pageBytes;
  private final int frames;

  /** The picture is the first of so many time points. */
  TiffEncoder(Picture picture, int frames) {
    this.frames = frames;
    this.picture = picture;
    grid = picture.grid();
    pageBytes = (long) grid.sliceSize() * picture.samples().bytes();
  }

  static void check(Path path, Grid grid, long bytesPerVoxel) {
    if (grid.voxels() * bytesPerVoxel > MAX_PIXEL_BYTES) {
      throw FileNames.refusal(path, "it would be larger than the 4 GB that a TIFF can hold");
    }
    for (double size : new double[] {grid.spacing().x(), grid.spacing().y()}) {
      if (Math.max(size, 1 / size) >= TiffDirectoryWriter.MAX_TERM) {
        throw FileNames.refusal(path, "a TIFF cannot hold a pixel size of " + size);
      }
    }
  }

  void write(OutputStream out) throws IOException {
    writeStart(out);
    picture.writeSamples(out);
    writeEnd(out);
  }

  /** What comes before the samples of all time points. */
  void writeStart(OutputStream out) throws IOException {
    out.write(HEADER);
    out.write(
        directory(0, firstPixel()).encode(HEADER.length, pages() == 1 ? 0 : secondDirectory()));
  }

  void writeEnd(OutputStream out) throws IOException {
    out.write(new byte[(int) (pages() * pageBytes % 2)]);
    long pixels = firstPixel();
    long offset = secondDirectory();
    for (int page = 1; page < pages(); page++) {
      TiffDirectoryWriter directory = directory(page, pixels + page * pageBytes);
      long next = offset + directory.size();
      out.write(directory.encode(offset, page == pages() - 1 ? 0 : next));
      offset = next;
    }
  }

  private int pages() {
    return frames * grid.depth() * picture.channels();
  }

  private long firstPixel() {
    return (long) HEADER.length + directory(0, 0).size();
  }

  private long secondDirectory() {
    return firstPixel() + pages() * pageBytes + pages() * pageBytes % 2;
  }

  private TiffDirectoryWriter directory(int page, long pixelOffset) {
    TiffDirectoryWriter tags = new TiffDirectoryWriter(false);
    tags.shorts(BaselineTIFFTagSet.TAG_COMPRESSION, BaselineTIFFTagSet.COMPRESSION_NONE);
    tags.longs(BaselineTIFFTagSet.TAG_STRIP_OFFSETS, pixelOffset);
    tags.longs(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, grid.height());
    tags.longs(BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS, pageBytes);
    describe(tags, picture, page, frames);
    return tags;
  }

  /** Adds the tags of a page that do not depend on how its samples are stored. */
  static void describe(TiffDirectoryWriter tags, Picture picture, int page, int frames) {
    Grid grid = picture.grid();
    tags.longs(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, grid.width());
    tags.longs(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, grid.height());
    describeSamples(tags, picture.samples());
    Spacing spacing = grid.spacing();
    tags.rational(BaselineTIFFTagSet.TAG_X_RESOLUTION, 1 / spacing.x());
    tags.rational(BaselineTIFFTagSet.TAG_Y_RESOLUTION, 1 / spacing.y());
    tags.shorts(BaselineTIFFTagSet.TAG_RESOLUTION_UNIT, BaselineTIFFTagSet.RESOLUTION_UNIT_NONE);
    if (picture.profile().describesRgb()) {
      tags.undefined(BaselineTIFFTagSet.TAG_ICC_PROFILE, picture.profile().bytes());
    }
    if (page == 0) {
      ImageJTags.addTo(tags, picture, frames);
    }
  }

  private static void describeSamples(TiffDirectoryWriter tags, Picture.Samples samples) {
    int[] bits = new int[samples.count()];
    Arrays.fill(bits, samples.bits());
    tags.shorts(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, bits);
    tags.shorts(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, samples.count());
    int grey =
        samples.isIndexed()
            ? PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR
            : PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO;
    tags.shorts(
        BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION,
        samples.count() == 1 ? grey : PHOTOMETRIC_INTERPRETATION_RGB);
    if (samples.count() == 4) {
      tags.shorts(BaselineTIFFTagSet.TAG_EXTRA_SAMPLES, EXTRA_SAMPLES_UNASSOCIATED_ALPHA);
    }
    if (samples.floating()) {
      tags.shorts(
          BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT);
    }
    List<Integer> palette = samples.palette();
    if (!palette.isEmpty()) {
      int[] planes = new int[3 * palette.size()];
      Arrays.setAll(planes, i -> 257 * (palette.get(i % 256) >> (16 - i / 256 * 8) & 0xFF));
      tags.shorts(BaselineTIFFTagSet.TAG_COLOR_MAP, planes);
    }
  }
}
