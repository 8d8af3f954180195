package org.pottsflow.image;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Float channels on a grid, in the file's own values. NaN marks a pixel without a measurement.
 *
 * <p>The arrays are shared, not copied, and nobody writes to them once the image exists.
 */
public final class Image {
  private final Grid grid;
  private final List<float[]> channels;
  private final int bitDepth;
  private final boolean rgb;
  private final ImageMetadata metadata;

  private Image(
      Grid grid, List<float[]> channels, int bitDepth, boolean rgb, ImageMetadata metadata) {
    if (channels.isEmpty()) {
      throw new IllegalArgumentException("an image needs at least one channel");
    }
    for (float[] channel : channels) {
      if (channel.length != grid.size()) {
        throw new IllegalArgumentException(
            "a channel of " + channel.length + " values does not fit " + grid.describe());
      }
    }
    this.grid = grid;
    this.channels = List.copyOf(channels);
    this.bitDepth = bitDepth;
    this.rgb = rgb;
    this.metadata = metadata;
  }

  /** A grey image, or one whose channels are separate measurements, as in fluorescence. */
  public static Image of(Grid grid, int bitDepth, float[]... channels) {
    return new Image(grid, List.of(channels), bitDepth, false, ImageMetadata.NONE);
  }

  /** A colour image whose values run from 0 to 2^bitDepth − 1, or over any range at 32 bits. */
  public static Image rgb(Grid grid, int bitDepth, float[] red, float[] green, float[] blue) {
    return new Image(grid, List.of(red, green, blue), bitDepth, true, ImageMetadata.NONE);
  }

  public Grid grid() {
    return grid;
  }

  public int channelCount() {
    return channels.size();
  }

  public float[] channel(int channel) {
    return channels.get(channel);
  }

  /** The bits of one sample in the file: 1 to 16 for small integers, 32 for anything wider. */
  public int bitDepth() {
    return bitDepth;
  }

  /** Whether the three channels are red, green and blue. */
  public boolean isRgb() {
    return rgb;
  }

  /** The value of white in an image of integers of up to 16 bits. */
  public int white() {
    return metadata.color().white() > 0
        ? metadata.color().white()
        : (1 << Math.min(16, bitDepth)) - 1;
  }

  public ImageMetadata metadata() {
    return metadata;
  }

  public Image withMetadata(ImageMetadata value) {
    return new Image(grid, channels, bitDepth, rgb, value);
  }

  /** The same values with a calibration that the user gave. */
  public Image withSpacing(Spacing spacing) {
    return new Image(grid.withSpacing(spacing), channels, bitDepth, rgb, metadata.calibrated());
  }

  public VoxelShape voxelShape() {
    return VoxelShape.of(grid.spacing(), metadata.placement());
  }

  /** Whether a voxel is wholly transparent, or has no value in any channel. */
  public boolean isMissing(int voxel) {
    if (metadata.color().opacityAt(voxel) == 0) {
      return true;
    }
    for (float[] channel : channels) {
      if (!Float.isNaN(channel[voxel])) {
        return false;
      }
    }
    return true;
  }

  /** Labels on this image's grid, without any on its missing voxels. */
  public LabelMap withoutMissing(LabelMap labels) {
    float[] first = channels.get(0);
    boolean opaque = metadata.color().opacity().limit() == 0;
    byte[] slots = null;
    for (int i = 0; i < first.length; i++) {
      if ((!opaque || Float.isNaN(first[i])) && labels.slots()[i] != 0 && isMissing(i)) {
        slots = slots == null ? labels.slots().clone() : slots;
        slots[i] = 0;
      }
    }
    return slots == null ? labels : new LabelMap(labels.grid(), labels.labels(), slots);
  }

  /** The memory that the channels take. */
  public long bytes() {
    return (long) Float.BYTES * channels.size() * grid.size();
  }

  /**
   * Some of the channels, counted from 0 and in the given order. An empty list stands for all.
   *
   * @throws InputException if the image lacks one of them
   */
  public Image withChannels(List<Integer> chosen) {
    for (int channel : chosen) {
      if (channel >= channels.size()) {
        throw new InputException(
            "there is no channel %d: the image has %s"
                .formatted(channel + 1, channels.size() == 1 ? "only one" : channels.size()));
      }
    }
    return chosen.isEmpty() || chosen.equals(IntStream.range(0, channels.size()).boxed().toList())
        ? this
        : new Image(
            grid,
            chosen.stream().map(channels::get).toList(),
            bitDepth,
            false,
            metadata.withAcquisition(metadata.acquisition().withChannelNames(List.of(), 0)));
  }

  /** A copy of the voxels in a box. */
  public Image cropped(Box box) {
    return like(
        box.grid(grid.spacing()),
        channels.stream()
            .map(values -> Box.of(grid).copy(values, box, new float[box.size()]))
            .toArray(float[][]::new));
  }

  /** Other values of the same kind, with this image's white and nothing else of its file. */
  public Image like(Grid other, float[]... values) {
    ColorData color =
        new ColorData(metadata.color().white(), ColorProfile.NONE, ColorData.NONE.opacity());
    return new Image(
        other,
        List.of(values),
        bitDepth,
        rgb,
        new ImageMetadata(Orientation.UPRIGHT, null, false, 0, 1, color));
  }

  /**
   * Where its voxels lie: in the scanner, or else from the corner of the first, as in the tables.
   */
  public Placement placement() {
    Placement own = metadata().placement();
    return own == null ? Placement.fromCorner(grid().spacing()) : own.withSpacing(grid().spacing());
  }
}
