package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Notice;

/**
 * Reads another tool's costs or probabilities, one plane for each label. Tools put the labels on
 * channels, slices or frames, so the image's own depth tells which axis is which.
 */
public final class CostPlanes {
  private static final int CHANNEL = 0;
  private static final int SLICE = 1;
  private static final int FRAME = 2;

  /** The side of the regions in which a large file's alpha is looked at. */
  private static final int SURVEY_SIDE = 512;

  private final Decoder decoder;
  private final Grid grid;
  private final @Nullable ScratchFile scratch;
  private final int depthAxis;
  private final int labelAxis;
  private final int planeCount;

  private CostPlanes(
      Decoder decoder, Grid grid, @Nullable ScratchFile scratch, Consumer<Notice> warn) {
    this.decoder = decoder;
    this.grid = grid;
    this.scratch = scratch;
    SampleLayout layout = decoder.layout();
    Grid own = layout.upright();
    int[] sizes = {layout.bands().count(), own.depth(), layout.frames()};
    // Of unnamed axes, the channels are the last and the slices the one before.
    boolean ambiguous =
        decoder.axisNames() != Decoder.AxisNames.CERTAIN
            && grid.isVolume()
            && sizes[CHANNEL] == grid.depth()
            && sizes[SLICE] == grid.depth()
            && !(decoder instanceof Hdf5Decoder);
    if (ambiguous) {
      warn.accept(
          Notice.of(
              "its axes have no names and the same length, so the first is read as the labels and the second as the slices; metadata={'axes': 'CZYX'} names them"));
    }
    depthAxis =
        (ambiguous ? IntStream.of(CHANNEL) : IntStream.of(SLICE, FRAME, CHANNEL))
            .filter(axis -> sizes[axis] == grid.depth())
            .findFirst()
            .orElse(-1);
    int[] labelAxes =
        IntStream.range(0, 3).filter(axis -> axis != depthAxis && sizes[axis] > 1).toArray();
    if (own.width() != grid.width()
        || own.height() != grid.height()
        || depthAxis < 0
        || labelAxes.length > 1) {
      throw new InputException(
          "the stack is %s with %s channel(s) and %s frame(s), but each label needs one plane of %s"
              .formatted(own.describe(), sizes[CHANNEL], sizes[FRAME], grid.describe()));
    }
    int labels = labelAxes.length == 0 ? 1 : sizes[labelAxes[0]];
    requireLabelCount(labels);
    if (!ambiguous && decoder.axisNames() == Decoder.AxisNames.UNKNOWN && labels == grid.depth()) {
      throw ReadErrors.unnamedAxes();
    }
    planeCount = labels;
    labelAxis = labelAxes[0];
  }

  /** A file's planes for an image, with one channel for each label. */
  public static Image read(Path file, TargetImage target, Consumer<Notice> warn) {
    Consumer<Notice> named = warning -> warn.accept(warning.about(file));
    return ParsedFile.of(file)
        .decode(decoder -> read(AlignedDecoder.of(decoder, target, named), target.grid(), named));
  }

  /** The same for any region of an image on a grid, unless the file cannot be read by region. */
  public static Optional<Function<Box, Image>> byRegion(
      Path path, Grid grid, ScratchFile scratch, Consumer<Notice> warn) {
    ParsedFile file = ParsedFile.of(path);
    return file.decode(
        decoder -> {
          if (!decoder.readsRegions()) {
            return Optional.empty();
          }
          CostPlanes all =
              new CostPlanes(decoder, grid, scratch, warning -> warn.accept(warning.about(path)));
          boolean[] kept = all.labelsAmongPlanes();
          return Optional.of(
              box ->
                  file.decode(open -> all.image(box.grid(grid.spacing()), all.planes(box), kept)));
        });
  }

  private static Image read(Decoder decoder, Grid grid, Consumer<Notice> warn) throws IOException {
    CostPlanes file = new CostPlanes(decoder, grid, null, warn);
    float[][] planes = file.planes(decoder, Box.of(grid));
    boolean[] kept = new boolean[planes.length];
    IntStream.range(0, kept.length)
        .forEach(k -> kept[k] = !file.mayBeAlpha(k) || !file.isOpaque(planes[k]));
    return file.image(grid, planes, kept);
  }

  /** For each plane, whether it is a label's. It looks at a region at a time. */
  private boolean[] labelsAmongPlanes() throws IOException {
    boolean[] kept = new boolean[planeCount];
    for (int k = 0; k < planeCount; k++) {
      kept[k] = !mayBeAlpha(k);
      for (Iterator<Box> rest =
              kept[k] ? Collections.emptyIterator() : Box.of(grid).cut(SURVEY_SIDE, 1).iterator();
          !kept[k] && rest.hasNext(); ) {
        kept[k] = !isOpaque(planes(rest.next())[k]);
      }
    }
    return kept;
  }

  private float[][] planes(Box region) throws IOException {
    Box stored =
        depthAxis == SLICE
            ? region
            : new Box(
                region.x(),
                region.y(),
                0,
                region.width(),
                region.height(),
                decoder.layout().stored().depth());
    return planes(
        new NearestDecoder(
            decoder, stored, stored.grid(grid.spacing()), new Vector3(1, 1, 1), scratch),
        region);
  }

  /**
   * {@code source} gives the region's columns and rows, and its slices if the file has them as
   * slices.
   */
  private float[][] planes(Decoder source, Box region) throws IOException {
    Grid part = region.grid(grid.spacing());
    SampleBuffer.requireMemory(source.layout(), part, planeCount);
    float[][] planes = new float[planeCount][part.size()];
    int end = depthAxis == FRAME ? region.endZ() : source.layout().frames();
    for (int frame = depthAxis == FRAME ? region.z() : 0; frame < end; frame++) {
      int[] at = {0, 0, frame};
      SampleBuffer.paint(
          source,
          frame,
          (band, start, step, values, count) -> {
            at[CHANNEL] = band;
            at[SLICE] = start / part.sliceSize();
            int z = at[depthAxis] - (depthAxis == SLICE ? 0 : region.z());
            if (z >= 0 && z < part.depth()) {
              SampleBuffer.store(
                  values,
                  count,
                  planes[at[labelAxis]],
                  z * part.sliceSize() + start % part.sliceSize(),
                  step);
            }
          });
    }
    Arrays.stream(planes).forEach(plane -> Channels.clearNoData((float) decoder.noData(), plane));
    return planes;
  }

  private Image image(Grid part, float[][] planes, boolean[] kept) {
    float[][] labels =
        IntStream.range(0, planeCount)
            .filter(k -> kept[k])
            .mapToObj(k -> planes[k])
            .toArray(float[][]::new);
    requireLabelCount(labels.length);
    return Image.of(part, Channels.bitDepth(decoder.layout().bands()), labels);
  }

  /** Writers mark the last of two or four planes as alpha. It is alpha only if it hides nothing. */
  private boolean mayBeAlpha(int plane) {
    return labelAxis == CHANNEL && decoder.layout().bands().alphas().contains(plane);
  }

  private boolean isOpaque(float[] plane) {
    double white = decoder.layout().bands().white();
    return IntStream.range(0, plane.length).allMatch(i -> plane[i] == white);
  }

  private static void requireLabelCount(int labels) {
    if (labels < 2 || labels > Label.MAX_COUNT) {
      throw new InputException(
          "a cost stack needs one plane for each of two to "
              + Label.MAX_COUNT
              + " labels, but has "
              + labels);
    }
  }
}
