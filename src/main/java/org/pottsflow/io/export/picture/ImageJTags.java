package org.pottsflow.io.export.picture;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.PropertyText;

/** What ImageJ, and the tools that follow it, need beyond baseline TIFF: axes, unit and names. */
final class ImageJTags {
  private static final int TAG_BLOCK_LENGTHS = 50838;
  private static final int TAG_BLOCKS = 50839;
  private static final int MAGIC = 0x494A494A; // "IJIJ"
  private static final int SLICE_LABELS = 0x6C61626C; // "labl"

  private ImageJTags() {}

  static void addTo(TiffDirectoryWriter tags, Picture picture, int frames) {
    tags.ascii(BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION, description(picture, frames));
    if (!picture.channelNames().isEmpty()) {
      namePages(tags, picture.channelNames(), frames * picture.grid().depth());
    }
  }

  /** The lines of a description that give the time between time points, if that is known. */
  static String interval(Timing timing) {
    return timing.equals(Timing.FRAMES)
        ? ""
        : "finterval="
            + timing.interval()
            + "\ntunit="
            + PropertyText.escaped(timing.unit())
            + "\n";
  }

  private static String description(Picture picture, int frames) {
    int channels = picture.channels();
    int slices = picture.grid().depth();
    Spacing spacing = picture.grid().spacing();
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    if (channels * slices * frames > 1) {
      text.append("images=").append(channels * slices * frames).append("\nslices=").append(slices);
      text.append('\n');
    }
    if (frames > 1) {
      text.append("frames=").append(frames).append(channels > 1 ? "\n" : "\nhyperstack=true\n");
    }
    if (channels > 1) {
      text.append("channels=").append(channels).append("\nhyperstack=true\nmode=grayscale\n");
    }
    if (!spacing.equals(Spacing.PIXELS)) {
      text.append("unit=").append(PropertyText.escaped(spacing.unit()));
      text.append("\nspacing=").append(spacing.z()).append('\n');
    }
    if (picture.samples().count() == 1) {
      text.append("min=0.0\nmax=").append(picture.samples().white()).append(".0\n");
    }
    return text.append(picture.legend()).toString();
  }

  private static void namePages(TiffDirectoryWriter tags, List<String> channelNames, int slices) {
    int pages = channelNames.size() * slices;
    byte[] header = new byte[3 * Integer.BYTES];
    TiffDirectoryWriter.littleEndian(header).putInt(MAGIC).putInt(SLICE_LABELS).putInt(pages);
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    blocks.writeBytes(header);
    long[] lengths = new long[1 + pages];
    lengths[0] = blocks.size();
    for (int page = 0; page < pages; page++) {
      byte[] name =
          channelNames.get(page % channelNames.size()).getBytes(StandardCharsets.UTF_16LE);
      blocks.writeBytes(name);
      lengths[1 + page] = name.length;
    }
    tags.longs(TAG_BLOCK_LENGTHS, lengths);
    tags.bytes(TAG_BLOCKS, blocks.toByteArray());
  }
}
