package org.pottsflow.io.export.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.pottsflow.image.Box;
import org.pottsflow.image.ColorProfile;
import org.pottsflow.image.Grid;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.UserFiles;

/**
 * An image to write as PNG or TIFF, whose rows are computed on demand.
 *
 * @param channelNames one for each channel of a hyperstack; empty for a plain image
 * @param legend the {@link PropertyText} of a label image, or empty
 * @param profile written only if it describes RGB
 */
public record Picture(
    Grid grid,
    Samples samples,
    List<String> channelNames,
    String legend,
    ColorProfile profile,
    Rows rows) {
  // ImageIO holds a PNG's pixels in one array.
  private static final long MAX_PNG_BYTES = 2_000_000_000;

  /** Writes a row's interleaved samples. Floats come as their raw bits. */
  @FunctionalInterface
  public interface Rows {
    void read(int channel, int y, int z, int[] row);
  }

  /**
   * What one pixel holds.
   *
   * @param count 1 for grey, 3 for RGB, 4 for RGB with unassociated alpha
   * @param white the value that viewers should show brightest
   * @param palette 256 colours that span 0 to {@code white}, or none
   */
  public record Samples(int count, int bits, boolean floating, int white, List<Integer> palette) {
    public static final Samples UNIT_FLOAT = new Samples(1, 32, true, 1, List.of());

    public static Samples unsigned(int count, int bits) {
      return new Samples(count, bits, false, (1 << bits) - 1, List.of());
    }

    boolean isIndexed() {
      return bits == 8 && !palette.isEmpty();
    }

    public int bytes() {
      return count * bits / 8;
    }
  }

  public Picture(Grid grid, Samples samples, Rows rows) {
    this(grid, samples, List.of(), "", ColorProfile.NONE, rows);
  }

  public Picture withLegend(String value) {
    return new Picture(grid, samples, channelNames, value, profile, rows);
  }

  /** The description of a picture on another grid, of which this one is a part. */
  public Picture describing(Grid whole) {
    return new Picture(
        whole,
        samples,
        channelNames,
        legend,
        profile,
        (channel, y, z, row) -> {
          throw new IllegalStateException("a description has no rows");
        });
  }

  public Picture withProfile(ColorProfile value) {
    return new Picture(grid, samples, channelNames, legend, value, rows);
  }

  /** The formats that can hold a picture on this grid, the usual one first. */
  public static List<String> extensions(Grid grid) {
    return grid.isVolume() ? List.of("tif", "tiff") : List.of("png", "tif", "tiff");
  }

  /** Refuses a path whose format cannot hold such a picture. */
  public static void check(Path path, Grid grid, long bytesPerVoxel) {
    if (isPng(path) && grid.isVolume()) {
      throw FileNames.refusal(path, "a PNG cannot hold a stack; end the name in .tif");
    }
    FileNames.requireExtension(path, extensions(grid));
    if (!isPng(path)) {
      TiffEncoder.check(path, grid, bytesPerVoxel);
    } else if (grid.voxels() * bytesPerVoxel > MAX_PNG_BYTES) {
      throw FileNames.refusal(path, "the image is too large for a PNG; end the name in .tif");
    }
  }

  public static boolean isPng(Path path) {
    return UserFiles.hasExtension(path, "png");
  }

  int channels() {
    return Math.max(1, channelNames.size());
  }

  /** The picture in the format that the path's extension names. */
  AtomicFile.Content encodedFor(Path path) {
    check(path, grid, (long) samples.bytes() * channels());
    return isPng(path) ? out -> PngEncoder.write(this, out) : new TiffEncoder(this, 1)::write;
  }

  /** Writes all samples in little-endian order: rows, then channels, then slices. */
  void writeSamples(OutputStream out) throws IOException {
    int[] row = new int[grid.width() * samples.count()];
    byte[] bytes = new byte[grid.width() * samples.bytes()];
    for (int z = 0; z < grid.depth(); z++) {
      for (int channel = 0; channel < channels(); channel++) {
        for (int y = 0; y < grid.height(); y++) {
          rows.read(channel, y, z, row);
          pack(row, TiffDirectoryWriter.littleEndian(bytes));
          out.write(bytes);
        }
      }
    }
  }

  /** Takes the samples of a square, in little-endian order and with zeros beyond the picture. */
  interface Squares {
    void put(Box square, int channel, byte[] bytes);
  }

  /** Cuts this picture, which fills a box of a larger one, into squares. */
  void forEachSquare(Box box, int side, Squares squares) {
    int pixelBytes = samples.bytes();
    int[] row = new int[box.width() * samples.count()];
    byte[][] packed = new byte[box.height()][box.width() * pixelBytes];
    for (int z = box.z(); z < box.endZ(); z++) {
      for (int channel = 0; channel < channels(); channel++) {
        for (int y = 0; y < packed.length; y++) {
          rows.read(channel, y, z - box.z(), row);
          pack(row, TiffDirectoryWriter.littleEndian(packed[y]));
        }
        for (Box square : new Box(box.x(), box.y(), z, box.width(), box.height(), 1).cut(side, 1)) {
          byte[] bytes = new byte[side * side * pixelBytes];
          for (int y = 0; y < square.height(); y++) {
            System.arraycopy(
                packed[square.y() - box.y() + y],
                (square.x() - box.x()) * pixelBytes,
                bytes,
                y * side * pixelBytes,
                square.width() * pixelBytes);
          }
          squares.put(square, channel, bytes);
        }
      }
    }
  }

  private void pack(int[] row, ByteBuffer bytes) {
    int bits = samples.bits();
    for (int i = 0; i < row.length; i++) {
      switch (bits) {
        case 8 -> bytes.put(i, (byte) row[i]);
        case 16 -> bytes.putShort(2 * i, (short) row[i]);
        default -> bytes.putInt(4 * i, row[i]);
      }
    }
  }
}
