package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.ColorProfile;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;

/**
 * The image under one label, as RGBA. The rest is transparent black, so a tool that drops alpha
 * still shows a cut-out, and the file holds none of the removed pixels.
 */
final class Cutout {
  private Cutout() {}

  /** {@code series} says that it is one of several time points in a file. */
  static Picture of(ExportSource source, Path file, boolean series) {
    Image image = source.image();
    LabelMap labels = source.labels();
    int slot = slotOf(labelId(source), labels, file);
    boolean exact = fitsRgba(image);
    Picture.Samples samples = Picture.Samples.unsigned(4, exact && image.bitDepth() > 8 ? 16 : 8);
    Picture.Rows colors = exact ? storedValues(image, samples) : displayedColors(source);
    ColorData color = image.metadata().color();
    Picture picture =
        new Picture(
            image.grid(),
            samples,
            (channel, y, z, row) -> {
              colors.read(channel, y, z, row);
              int start = image.grid().index(0, y, z);
              for (int x = 0; x < image.grid().width(); x++) {
                int alpha =
                    (int)
                        Math.round(
                            (double) samples.white()
                                * color.opacityAt(start + x)
                                / ColorData.OPAQUE);
                if (labels.slots()[start + x] == slot && alpha > 0) {
                  row[4 * x + 3] = alpha;
                } else {
                  Arrays.fill(row, 4 * x, 4 * x + 4, 0);
                }
              }
            });
    if ((series || image.grid().isVolume()) && samples.bits() > 8) {
      return asChannels(picture);
    }
    return exact && image.isRgb() ? picture.withProfile(color.profile()) : picture;
  }

  /** The id of the label to cut out. */
  static int labelId(ExportSource source) {
    return source.cutoutId() != 0
        ? source.cutoutId()
        : source.labels().labels().get(innermostSlot(source.objects().foreground()) - 1).id();
  }

  /** ImageJ opens no stack of 16-bit RGBA, so its four samples become a hyperstack's channels. */
  private static Picture asChannels(Picture rgba) {
    int[] pixels = new int[4 * rgba.grid().width()];
    return new Picture(
        rgba.grid(),
        Picture.Samples.unsigned(1, rgba.samples().bits()),
        List.of("Red", "Green", "Blue", "Alpha"),
        "",
        ColorProfile.NONE,
        (channel, y, z, row) -> {
          rgba.rows().read(0, y, z, pixels);
          Arrays.setAll(row, x -> pixels[4 * x + channel]);
        });
  }

  private static int slotOf(int id, LabelMap labels, Path file) {
    List<Integer> ids = labels.labels().stream().map(Label::id).toList();
    if (!ids.contains(id)) {
      throw FileNames.refusal(file, "there is no label " + id + " to cut out; the ids are " + ids);
    }
    return ids.indexOf(id) + 1;
  }

  /** Of the labels that have pixels, the largest of those that touch the border least. */
  private static int innermostSlot(LabelMap labels) {
    int[] onBorder = new int[labels.labels().size() + 1];
    for (int index : labels.grid().border()) {
      onBorder[labels.slots()[index]]++;
    }
    int[] counts = labels.counts();
    return IntStream.rangeClosed(1, counts.length)
        .filter(slot -> counts[slot - 1] > 0)
        .boxed()
        .min(
            Comparator.<Integer>comparingInt(slot -> onBorder[slot])
                .thenComparingInt(slot -> -counts[slot - 1]))
        .orElse(1);
  }

  /** Whether the image is grey or RGB, in unsigned integers of at most 16 bits. */
  private static boolean fitsRgba(Image image) {
    if (image.bitDepth() > 16 || (image.channelCount() > 1 && !image.isRgb())) {
      return false;
    }
    int white = image.white();
    for (int c = 0; c < image.channelCount(); c++) {
      for (float value : image.channel(c)) {
        if (!(value >= 0 && value <= white && value == (int) value)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The file's own values; other depths than 8 and 16 are scaled so that white stays white. */
  private static Picture.Rows storedValues(Image image, Picture.Samples samples) {
    float gain = (float) samples.white() / image.white();
    return (channel, y, z, row) -> {
      int start = image.grid().index(0, y, z);
      for (int c = 0; c < 3; c++) {
        float[] values = image.channel(image.isRgb() ? c : 0);
        for (int x = 0; x < image.grid().width(); x++) {
          row[4 * x + c] = Math.round(gain * values[start + x]);
        }
      }
    };
  }

  private static Picture.Rows displayedColors(ExportSource source) {
    OverlayRenderer renderer = new OverlayRenderer(source.image());
    Display display = source.displayOrDefault();
    RenderedRows rendered =
        new RenderedRows(
            Viewport.whole(source.image().grid(), 0), view -> renderer.render(view, display));
    return (channel, y, z, row) -> rendered.read(y, z, row, 4);
  }
}
