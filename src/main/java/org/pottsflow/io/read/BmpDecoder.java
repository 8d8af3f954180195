package org.pottsflow.io.read;

import java.awt.image.ColorModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/** Windows bitmaps. */
final class BmpDecoder implements Decoder {
  private final FileBytes file;
  private final Layout layout;

  BmpDecoder(FileBytes file) {
    this.file = file;
    layout =
        Codec.BMP.call(
            new SplicedInput(file),
            reader -> {
              Grid grid = Layout.grid(reader.getWidth(0), reader.getHeight(0), 1, Spacing.PIXELS);
              return new Layout(
                  grid,
                  1,
                  bands(reader.getImageTypes(0).next().getColorModel()),
                  Orientation.UPRIGHT);
            });
  }

  /** ImageIO replaces a palette that is a grey ramp by a grey colour space. */
  private static Bands bands(ColorModel model) {
    return model.getNumComponents() == 1 ? Bands.greyOrRgb(1, 8) : Rasters.bands(model);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void decode(int frame, Sink sink) {
    Rasters.sendPicture(
        Codec.BMP.call(new SplicedInput(file), reader -> reader.read(0)), layout, sink);
  }
}
