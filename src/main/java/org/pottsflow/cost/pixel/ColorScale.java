package org.pottsflow.cost.pixel;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Image;

/**
 * An image as the red, green and blue in 0..1 that {@link ColorSource} compares with.
 *
 * <p>Integer RGB and 8-bit grey run from 0 to their nominal white, and other data over its finite
 * range. Grey counts as three equal channels. Of other channels, the first three count as red,
 * green and blue. Of up to three channels, one that is not chosen keeps its place and counts as 0;
 * of more, the first three that are chosen count.
 */
public final class ColorScale {
  private final Image image;
  private final ValueScale[] scales;

  /** The bits of 0xRRGGBB that count. */
  private final int mask;

  private ColorScale(Image image, WholeImage whole, int mask) {
    this.mask = mask;
    this.image = image;
    scales = new ValueScale[Math.min(3, image.channelCount())];
    int bits = image.bitDepth();
    if (image.isRgb() ? bits <= 16 : bits <= 8 && scales.length == 1) {
      Arrays.fill(scales, ValueScale.between(0, image.white()));
    } else if (image.isRgb()) {
      Image range = whole.extremes();
      Arrays.fill(
          scales, ValueScale.spanning(range.channel(0), range.channel(1), range.channel(2)));
    } else {
      Arrays.setAll(scales, channel -> ValueScale.spanning(whole.extremes().channel(channel)));
    }
  }

  public static ColorScale of(Image image) {
    return of(image, List.of());
  }

  /** The scale of some channels, counted from 0; an empty list is all. */
  public static ColorScale of(Image image, List<Integer> channels) {
    return of(image, WholeImage.of(image), channels);
  }

  static ColorScale of(Image image, WholeImage whole, List<Integer> channels) {
    Image chosen = image.withChannels(channels);
    return chosen.equals(image) || image.channelCount() > 3
        ? new ColorScale(chosen, new WholeImage.Chosen(whole, channels), 0xFFFFFF)
        : new ColorScale(image, whole, channels.stream().mapToInt(c -> 0xFF0000 >> (8 * c)).sum());
  }

  /** A colour without the components that do not count. */
  int visiblePart(int rgb) {
    return rgb & mask;
  }

  /** The 0xRRGGBB of the voxel at a flat index. A missing value counts as 0. */
  public int rgbAt(int index) {
    int rgb = 0;
    for (float[] component : read(index, 1)) {
      rgb = rgb << 8 | Math.max(0, Math.min(255, Math.round(255 * component[0])));
    }
    return rgb;
  }

  /** The red, green and blue of {@code length} successive voxels. */
  float[][] read(int from, int length) {
    float[][] rgb = new float[3][];
    for (int c = 0; c < 3; c++) {
      if (visiblePart(0xFF0000 >> (8 * c)) == 0) {
        rgb[c] = new float[length];
      } else if (c < scales.length) {
        rgb[c] = scales[c].apply(image.channel(c), from, length);
      } else {
        rgb[c] = scales.length == 1 ? rgb[0] : new float[length];
      }
    }
    return rgb;
  }
}
