package org.pottsflow.io.image;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.AxesDecoder;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Notice;

/** Gives a label image the axes, the resolution and the place of its image. */
public final class FittedLabels {
  private FittedLabels() {}

  public static Decoder of(Decoder stored, TargetImage image, Consumer<Notice> warn)
      throws IOException {
    Decoder labels = atResolution(withTime(stored.asLabels(warn), image), image);
    return withSlices(AlignedDecoder.of(labels, image, warn), image.grid());
  }

  /**
   * A plain stack stands for the time points of a flat series, as when an array is saved without
   * its axes' names.
   */
  public static Decoder withTime(Decoder labels, TargetImage image) {
    Grid stack = labels.layout().stored();
    boolean fits =
        !image.grid().isVolume()
            && stack.isVolume()
            && labels.layout().frames() == 1
            && stack.depth() == image.metadata().frames();
    return fits ? AxesDecoder.exchanging(labels, 'Z', 'T') : labels;
  }

  /** Python's writers store three or four slices as the colours of one picture, unasked. */
  private static Decoder withSlices(Decoder labels, Grid image) {
    SampleLayout layout = labels.layout();
    boolean fits =
        image.isVolume()
            && layout.bands().count() == image.depth()
            && layout.orientation() == Orientation.UPRIGHT
            && layout.stored().sameSize(new Grid(image.width(), image.height()));
    return fits ? AxesDecoder.exchanging(labels, 'Z', 'C') : labels;
  }

  /** Labels of the finest resolution serve a coarser one too. */
  private static Decoder atResolution(Decoder labels, TargetImage image) {
    Acquisition taken = image.metadata().acquisition();
    Grid own = labels.layout().stored();
    boolean finest =
        taken.isReduced()
            && labels.layout().orientation() == Orientation.UPRIGHT
            && IntStream.range(0, 3)
                .allMatch(
                    axis ->
                        Math.abs(
                                own.length(axis) / taken.reduction().along(axis)
                                    - image.grid().length(axis))
                            <= 1);
    return finest && !own.sameSize(image.grid())
        ? new NearestDecoder(labels, Box.of(own), image.grid(), taken.reduction(), null)
        : labels;
  }
}
