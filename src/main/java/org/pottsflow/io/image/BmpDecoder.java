package org.pottsflow.io.image;

import java.awt.image.ColorModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ImageIoReader;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.SampleLayout;

/** Windows bitmaps. */
final class BmpDecoder extends Decoder {
  private final FileBytes file;

  BmpDecoder(FileBytes file) {
    this.file = file;
    layout =
        ImageIoReader.BMP.call(
            file,
            reader -> {
              Grid grid =
                  SampleLayout.grid(reader.getWidth(0), reader.getHeight(0), 1, Spacing.PIXELS);
              return new SampleLayout(
                  grid,
                  1,
                  pixelFormat(reader.getImageTypes(0).next().getColorModel()),
                  Orientation.UPRIGHT);
            });
  }

  /** ImageIO replaces a palette that is a grey ramp by a grey colour space. */
  private static PixelFormat pixelFormat(ColorModel model) {
    return model.getNumComponents() == 1 ? PixelFormat.greyOrRgb(1, 8) : Rasters.pixelFormat(model);
  }

  @Override
  public void decode(int frame, Sink sink) {
    Rasters.sendPicture(ImageIoReader.BMP.call(file, reader -> reader.read(0)), layout, sink);
  }
}
