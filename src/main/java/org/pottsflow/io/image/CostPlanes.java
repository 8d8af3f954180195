package org.pottsflow.io.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.image.decode.SampleLayout;

/**
 * Reads another tool's costs or probabilities, one plane for each label. Tools put the labels on
 * channels, slices or frames, so the image's own depth tells which axis is which.
 */
final class CostPlanes {
  private static final int CHANNEL = 0;
  private static final int SLICE = 1;
  private static final int FRAME = 2;

  private CostPlanes() {}

  static Image read(Decoder decoder, Grid grid, Consumer<String> warn) throws IOException {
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
          "its axes have no names and the same length, so the first is read as the labels and the second as the slices; metadata={'axes': 'CZYX'} names them");
    }
    int depthAxis =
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
    SampleBuffer.requireMemory(layout, grid, labels);
    float[][] planes = new float[labels][grid.size()];
    for (int frame = 0; frame < layout.frames(); frame++) {
      int[] at = {0, 0, frame};
      SampleBuffer.paint(
          decoder,
          frame,
          (band, start, step, values, count) -> {
            at[CHANNEL] = band;
            at[SLICE] = start / grid.sliceSize();
            int index = at[depthAxis] * grid.sliceSize() + start % grid.sliceSize();
            SampleBuffer.store(values, count, planes[at[labelAxes[0]]], index, step);
          });
    }
    Arrays.stream(planes).forEach(plane -> Channels.clearNoData((float) decoder.noData(), plane));
    float[][] kept = labelAxes[0] == CHANNEL ? withoutOpaqueAlpha(planes, layout.bands()) : planes;
    requireLabelCount(kept.length);
    return Image.of(grid, Channels.bitDepth(layout.bands()), kept);
  }

  /** Writers mark the last of two or four planes as alpha. It is alpha only if it hides nothing. */
  private static float[][] withoutOpaqueAlpha(float[][] planes, PixelFormat bands) {
    IntPredicate opaque =
        band ->
            IntStream.range(0, planes[band].length).allMatch(i -> planes[band][i] == bands.white());
    return IntStream.range(0, planes.length)
        .filter(band -> !(bands.alphas().contains(band) && opaque.test(band)))
        .mapToObj(band -> planes[band])
        .toArray(float[][]::new);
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
