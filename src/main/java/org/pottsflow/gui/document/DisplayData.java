package org.pottsflow.gui.document;

import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.pixel.ColorScale;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Image;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;

/**
 * What the window needs to show an image's values. Finding it takes passes over the image, so it is
 * done once, while the file opens.
 *
 * @param initial how the image first appears
 * @param stretched automatic contrast
 * @param ranges one for each channel
 */
public record DisplayData(
    OverlayRenderer renderer,
    Display initial,
    Display stretched,
    List<ChannelStatistics> ranges,
    ColorScale colors) {
  static DisplayData of(Image image) {
    return new DisplayData(
        new OverlayRenderer(image),
        Display.of(image),
        Display.stretched(image),
        IntStream.range(0, image.channelCount())
            .mapToObj(channel -> ChannelStatistics.of(image.channel(channel)))
            .toList(),
        ColorScale.of(image));
  }

  /** The same values for a part of the image. */
  DisplayData forPart(Image part) {
    return new DisplayData(new OverlayRenderer(part), initial, stretched, ranges, colors);
  }
}
