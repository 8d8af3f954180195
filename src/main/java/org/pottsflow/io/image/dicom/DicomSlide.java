package org.pottsflow.io.image.dicom;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.RegionDecoder;
import org.pottsflow.io.image.decode.Resolution;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/** One resolution of a DICOM slide, whose planes are the tiles of one picture. */
final class DicomSlide extends RegionDecoder {
  private static final int ABSENT = -1;
  private static final int MOST_TILES = 1 << 26;

  private final DicomPlanes planes;
  private final List<Path> smaller;
  private final int across;
  private final int down;
  private final int paths;

  /** The plane of each tile: along x, y, the focal planes, and then the optical paths. */
  private final int[] tiles;

  /** {@code smaller} are the files of its other resolutions, the largest first. */
  DicomSlide(DicomPlanes planes, List<Path> smaller) throws IOException {
    this.planes = planes;
    this.smaller = smaller;
    DicomElements elements = planes.elements;
    long depth = elements.unsignedInt(DicomTag.FOCAL_PLANES, 1);
    DicomGeometry geometry = DicomGeometry.of(elements);
    Grid grid =
        SampleLayout.largeGrid(
            elements.unsignedInt(DicomTag.SLIDE_COLUMNS, 0),
            elements.unsignedInt(DicomTag.SLIDE_ROWS, 0),
            depth,
            calibrate(geometry.spacing(geometry.statedStep()), depth > 1));
    across = (grid.width() - 1) / planes.width + 1;
    down = (grid.height() - 1) / planes.height + 1;
    paths = (int) Math.max(1, Math.min(0xFF, elements.unsignedInt(DicomTag.OPTICAL_PATHS, 1)));
    if (elements.has(DicomTag.CONCATENATION)
        || (paths > 1 && planes.format.kind() != PixelFormat.Kind.MEASURED)) {
      throw unsupported("is cut into several files, or has several optical paths in colour");
    }
    if ((double) across * down * depth * paths > MOST_TILES) {
      throw ReadErrors.tooLarge("a DICOM slide may have " + MOST_TILES + " tiles");
    }
    layout =
        new SampleLayout(
            grid,
            1,
            paths == 1
                ? planes.format
                : PixelFormat.of(PixelFormat.Kind.MEASURED, paths, planes.format.bits()),
            Orientation.UPRIGHT);
    tiles = elements.has(DicomTag.TILE_COLUMN) && depth * paths == 1 ? placedTiles() : allTiles();
    lossy = planes.isLossy();
    formerAxes = planes.count > 1 ? "ZYX" : "YX";
    if (planes.count < tiles.length) {
      warn(
          (tiles.length - planes.count)
              + " of its tiles were never scanned, so their pixels are missing and get no label");
    }
  }

  private int[] allTiles() throws IOException {
    int count = across * down * layout.stored().depth() * paths;
    if (planes.elements.has(DicomTag.TILE_COLUMN)
        && !planes.elements.text(DicomTag.ORGANIZATION).equals("TILED_FULL")) {
      throw unsupported("places the tiles of several focal planes or optical paths one by one");
    }
    if (planes.count != count) {
      throw ReadErrors.damaged("its slide needs " + count + " tiles, but has " + planes.count);
    }
    return IntStream.range(0, count).toArray();
  }

  /** Each tile states its first pixel, from 1. */
  private int[] placedTiles() throws IOException {
    double[] columns =
        planes.elements.numbers(DicomTag.TILE_COLUMN, SampleType.Encoding.SIGNED, Integer.SIZE);
    double[] rows =
        planes.elements.numbers(DicomTag.TILE_ROW, SampleType.Encoding.SIGNED, Integer.SIZE);
    if (columns.length != planes.count || rows.length != planes.count) {
      throw ReadErrors.damaged("not all of its tiles state their places");
    }
    Heap.require((long) Integer.BYTES * across * down, "the index of its tiles");
    int[] placed = new int[across * down];
    Arrays.fill(placed, ABSENT);
    for (int plane = 0; plane < planes.count; plane++) {
      double column = (columns[plane] - 1) / planes.width;
      double row = (rows[plane] - 1) / planes.height;
      if (column % 1 != 0
          || row % 1 != 0
          || column < 0
          || row < 0
          || column >= across
          || row >= down
          || placed[(int) (row * across + column)] != ABSENT) {
        throw unsupported("has tiles that overlap, or lie off its grid");
      }
      placed[(int) (row * across + column)] = plane;
    }
    return placed;
  }

  private static InputException unsupported(String what) {
    return ReadErrors.unsupported("a DICOM slide that " + what, ReadErrors.CONVERT_TO_ZARR);
  }

  @Override
  public List<Resolution> coarser() {
    return smaller.stream()
        .map(
            file ->
                Resolution.of(
                    FileBytes.open(
                        file, bytes -> new DicomSlide(new DicomPlanes(bytes), List.of())),
                    layout.stored()))
        .filter(
            copy ->
                copy.decoder().layout().bands().equals(layout.bands())
                    && copy.decoder().layout().stored().depth() == layout.stored().depth())
        .toList();
  }

  @Override
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink) {
    Rectangle wanted = new Rectangle(region.x(), region.y(), region.width(), region.height());
    for (int layer = 0; layer < paths * region.depth(); layer++) {
      int path = layer / region.depth();
      int z = layer % region.depth();
      for (int row = region.y() / planes.height;
          row <= (region.endY() - 1) / planes.height;
          row++) {
        for (int column = region.x() / planes.width;
            column <= (region.endX() - 1) / planes.width;
            column++) {
          int plane =
              tiles[
                  ((path * layout.stored().depth() + region.z() + z) * down + row) * across
                      + column];
          Sink placed =
              Rasters.clipping(
                  column * planes.width,
                  row * planes.height,
                  wanted,
                  (band, x, y, zero, values, count) ->
                      sink.put(path + band, x, y, z, values, count));
          if (plane == ABSENT) {
            Rasters.sendMissing(
                new Rectangle(planes.width, planes.height), planes.format.count(), placed);
          } else {
            planes.send(plane, 0, placed);
          }
        }
      }
    }
  }
}
