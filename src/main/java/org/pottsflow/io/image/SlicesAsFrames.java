package org.pottsflow.io.image;

import java.io.IOException;
import org.pottsflow.image.Grid;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleLayout;

/**
 * A plain stack that stands for the time points of a flat series, as when an array is saved without
 * its axes' names.
 */
public final class SlicesAsFrames extends RearrangedDecoder {
  private SlicesAsFrames(Decoder source, Grid stack) {
    super(
        source,
        new SampleLayout(
            new Grid(stack.width(), stack.height()),
            stack.depth(),
            source.layout().bands(),
            source.layout().orientation()));
  }

  /** The decoder itself, unless it has one slice for each time point of a flat image. */
  public static Decoder of(Decoder decoder, TargetImage image) {
    Grid stack = decoder.layout().stored();
    boolean fits =
        !image.grid().isVolume()
            && stack.isVolume()
            && decoder.layout().frames() == 1
            && stack.depth() == image.metadata().frames();
    return fits ? new SlicesAsFrames(decoder, stack) : decoder;
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    source.decodeSlice(frame, sink);
  }
}
