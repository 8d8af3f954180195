package org.pottsflow.io.image;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageReader;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ImageIoReader;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.w3c.dom.Element;

/** GIF. An animation is a time series, whose frames are patches drawn over the earlier ones. */
public final class GifDecoder extends Decoder {
  private final FileBytes file;

  GifDecoder(FileBytes file) throws IOException {
    this.file = file;
    ByteBuffer screen = file.read(6, 4).order(ByteOrder.LITTLE_ENDIAN);
    layout =
        ImageIoReader.GIF.call(
            file,
            reader -> {
              int frames = reader.getNumImages(true);
              Rectangle first = area(reader, 0);
              Rectangle all = first.union(new Rectangle(screen.getChar(0), screen.getChar(2)));
              PixelFormat format =
                  frames == 1 && first.equals(all)
                      ? Rasters.pixelFormat(reader.getImageTypes(0).next().getColorModel())
                      : PixelFormat.greyOrRgb(3, 8).plusAlpha();
              Grid grid = SampleLayout.grid(all.width, all.height, 1, Spacing.PIXELS);
              return new SampleLayout(grid, frames, format, Orientation.UPRIGHT);
            });
  }

  @Override
  public void decode(int frame, Sink sink) {
    boolean indexed = layout.bands().kind() == PixelFormat.Kind.INDEXED;
    BufferedImage picture =
        ImageIoReader.GIF.call(
            file, reader -> indexed ? patch(reader, 0) : composite(reader, frame));
    Rasters.sendPicture(picture, layout, sink);
  }

  private BufferedImage composite(ImageReader reader, int last) throws IOException {
    Grid grid = layout.stored();
    BufferedImage screen =
        new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_ARGB);
    for (int frame = 0; frame <= last; frame++) {
      Rectangle area = area(reader, frame);
      if (!screen.getRaster().getBounds().contains(area)) {
        throw ReadErrors.damaged("a frame lies outside the picture");
      }
      String disposal =
          frame == last
              ? ""
              : attribute(reader, frame, "GraphicControlExtension", "disposalMethod");
      if (disposal.equals("restoreToPrevious")) {
        continue;
      }
      boolean erased = disposal.equals("restoreToBackgroundColor");
      BufferedImage patch = patch(reader, frame);
      for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
          int color = patch.getRGB(x, y);
          if (erased || Argb.alpha(color) > 0) {
            screen.setRGB(area.x + x, area.y + y, erased ? 0 : color);
          }
        }
      }
    }
    return screen;
  }

  /**
   * ImageIO misplaces the rows of an interlaced frame that has too few rows for all four passes.
   */
  private static BufferedImage patch(ImageReader reader, int frame) throws IOException {
    int height = reader.getHeight(frame);
    if (height > 1
        && height < 5
        && attribute(reader, frame, "ImageDescriptor", "interlaceFlag").equals("TRUE")) {
      throw ReadErrors.unsupported("interlaced GIF of 2 to 4 rows");
    }
    return reader.read(frame);
  }

  private static Rectangle area(ImageReader reader, int frame) throws IOException {
    return new Rectangle(
        Integer.parseInt(attribute(reader, frame, "ImageDescriptor", "imageLeftPosition")),
        Integer.parseInt(attribute(reader, frame, "ImageDescriptor", "imageTopPosition")),
        reader.getWidth(frame),
        reader.getHeight(frame));
  }

  private static String attribute(ImageReader reader, int frame, String node, String name)
      throws IOException {
    Element root =
        (Element) reader.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
    return ((Element) root.getElementsByTagName(node).item(0)).getAttribute(name);
  }
}
