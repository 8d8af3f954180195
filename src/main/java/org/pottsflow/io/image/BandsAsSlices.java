package org.pottsflow.io.image;

import java.io.IOException;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleLayout;

/**
 * A stack of three or four slices that its writer stored as the colours of one picture, as Python's
 * do unasked.
 */
public final class BandsAsSlices extends RearrangedDecoder {
  private BandsAsSlices(Decoder source, Grid grid) {
    super(
        source,
        new SampleLayout(
            grid,
            source.layout().frames(),
            PixelFormat.of(PixelFormat.Kind.MEASURED, 1, source.layout().bands().bits()),
            Orientation.UPRIGHT));
  }

  /** The decoder itself, unless it is flat and has one band for each slice of the image. */
  public static Decoder of(Decoder decoder, Grid image) {
    SampleLayout layout = decoder.layout();
    boolean fits =
        image.isVolume()
            && layout.bands().count() == image.depth()
            && layout.orientation() == Orientation.UPRIGHT
            && layout.stored().sameSize(new Grid(image.width(), image.height()));
    return fits ? new BandsAsSlices(decoder, image) : decoder;
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    source.decode(frame, (band, x, y, z, values, count) -> sink.put(0, x, y, band, values, count));
  }
}
