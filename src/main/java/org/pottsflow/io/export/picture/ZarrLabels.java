package org.pottsflow.io.export.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.Json;
import org.pottsflow.io.StagedFolder;
import org.pottsflow.io.UserFiles;

/** A label image as OME-Zarr, written part by part. A chunk of zeros gets no file. */
public final class ZarrLabels implements PictureFile, PictureParts {
  public static final List<String> EXTENSIONS = List.of("ome.zarr", "zarr");

  /** The side of the chunks of an image that is in memory, and of the largest tiles. */
  public static final int CHUNK = 256;

  private final StagedFolder folder;
  private final LabelHeader header;
  private final ZarrMetadata metadata;
  private final int side;
  private final int pixelBytes;
  private final List<Grid> levels = new ArrayList<>();
  private int frame;

  /** {@code side} is that of the chunks, and is even. */
  public ZarrLabels(FileGroup group, Path path, LabelHeader header, ZarrVersion version, int side) {
    folder = group.beginFolder(path, ZarrMetadata::isOurs);
    this.header = header;
    this.side = side;
    pixelBytes = header.picture().samples().bytes();
    levels.add(header.grid());
    for (Grid last = header.grid();
        Math.max(last.width(), last.height()) > CHUNK;
        levels.add(last)) {
      last =
          new Grid((last.width() + 1) / 2, (last.height() + 1) / 2, last.depth(), last.spacing());
    }
    metadata = new ZarrMetadata(header, version, levels, side);
  }

  public static boolean isNamed(Path path) {
    return UserFiles.hasExtension(path, "zarr");
  }

  /** Refuses a path that the constructor would refuse. */
  public static void probe(FileGroup group, Path path) {
    group.beginFolder(path, ZarrMetadata::isOurs);
  }

  @Override
  public void add(Picture whole) {
    Box all = Box.of(whole.grid());
    for (int z = 0; z < all.depth(); z++) {
      for (int y = 0; y < all.height(); y += side) {
        Box band = new Box(0, y, z, all.width(), side, 1).intersection(all);
        add(
            band,
            new Picture(
                band.grid(whole.grid().spacing()),
                whole.samples(),
                (channel, row, zero, values) ->
                    whole.rows().read(channel, band.y() + row, band.z(), values)));
      }
    }
    frame++;
  }

  @Override
  public void add(Box box, Picture part) {
    part.forEachSquare(
        box,
        side,
        (square, channel, bytes) ->
            write(metadata.key(0, frame, square.z(), square.y() / side, square.x() / side), bytes));
  }

  private void write(String key, byte[] bytes) {
    if (Arrays.mismatch(bytes, new byte[bytes.length]) >= 0) {
      folder.write(
          key,
          file -> {
            try (OutputStream out = new GZIPOutputStream(file, 1 << 13)) {
              out.write(bytes);
            }
          });
    }
  }

  @Override
  public void finish() {
    for (int level = 1; level < levels.size(); level++) {
      Grid grid = levels.get(level);
      for (int plane = 0; plane < header.frames() * grid.depth(); plane++) {
        for (int row = 0; row <= (grid.height() - 1) / side; row++) {
          for (int column = 0; column <= (grid.width() - 1) / side; column++) {
            halve(level, plane / grid.depth(), plane % grid.depth(), row, column);
          }
        }
      }
    }
    metadata
        .files()
        .forEach(
            (name, json) ->
                folder.write(name, out -> out.write((Json.text(json) + "\n").getBytes(UTF_8))));
    folder.finish();
  }

  /** Writes a chunk from the four finer ones that it covers. */
  private void halve(int level, int time, int z, int row, int column) {
    byte[] bytes = new byte[side * side * pixelBytes];
    for (int quarter = 0; quarter < 4; quarter++) {
      int corner = (quarter / 2 * side + quarter % 2) * side / 2;
      folder
          .read(
              metadata.key(level - 1, time, z, 2 * row + quarter / 2, 2 * column + quarter % 2),
              ZarrLabels::unpack)
          .ifPresent(
              fine -> {
                for (int y = 0; y < side / 2; y++) {
                  for (int x = 0; x < side / 2; x++) {
                    System.arraycopy(
                        fine,
                        2 * (y * side + x) * pixelBytes,
                        bytes,
                        (corner + y * side + x) * pixelBytes,
                        pixelBytes);
                  }
                }
              });
    }
    write(metadata.key(level, time, z, row, column), bytes);
  }

  private static byte[] unpack(InputStream file) throws IOException {
    try (InputStream in = new GZIPInputStream(file)) {
      return in.readAllBytes();
    }
  }
}
