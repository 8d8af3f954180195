package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleLayout;

/** A region of another decoder's image, with every voxel or with every n-th along x and y. */
final class RegionDecoder extends RearrangedDecoder {
  private final Box region;
  private final int step;
  private final @Nullable ScratchFile scratch;

  RegionDecoder(Decoder source, Box region, int step, @Nullable ScratchFile scratch) {
    super(source, layout(source, region, step));
    this.region = region;
    this.step = step;
    this.scratch = scratch;
    printResolution = source.hasPrintResolution();
  }

  private static SampleLayout layout(Decoder source, Box region, int step) {
    SampleLayout whole = source.layout();
    Grid grid = thinned(region, step, whole.stored().spacing());
    return new SampleLayout(grid, whole.frames(), whole.bands(), Orientation.UPRIGHT);
  }

  /** The same part of an image that is in memory. */
  static Image cut(Image whole, Box region, int step) {
    Grid grid = thinned(region, step, whole.grid().spacing());
    ImageMetadata known = whole.metadata();
    float[][] channels = new float[whole.channelCount()][grid.size()];
    CharBuffer opacity =
        CharBuffer.allocate(known.color().opacity().limit() == 0 ? 0 : grid.size());
    for (int i = 0; i < grid.size(); i++) {
      int at =
          whole
              .grid()
              .index(
                  region.x() + i % grid.width() * step,
                  region.y() + i / grid.width() % grid.height() * step,
                  region.z() + i / grid.sliceSize());
      for (int c = 0; c < channels.length; c++) {
        channels[c][i] = whole.channel(c)[at];
      }
      if (opacity.limit() > 0) {
        opacity.put(i, known.color().opacity().get(at));
      }
    }
    ColorData color = new ColorData(known.color().white(), known.color().profile(), opacity);
    return whole
        .like(grid, channels)
        .withMetadata(
            new ImageMetadata(
                Orientation.UPRIGHT,
                null,
                known.printResolution(),
                known.frame(),
                known.frames(),
                color,
                true,
                known.acquisition()));
  }

  private static Grid thinned(Box region, int step, Spacing spacing) {
    return new Grid(
        (region.width() - 1) / step + 1, (region.height() - 1) / step + 1, region.depth(), spacing);
  }

  Image read(int frame) throws IOException {
    Image image = Channels.read(this, frame);
    return image.withMetadata(image.metadata().ofRegion());
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    source.decode(frame, region, scratch, step == 1 ? sink : thinning(sink));
  }

  private Sink thinning(Sink sink) {
    return (band, x, y, z, values, count) -> {
      int first = Math.floorMod(-x, step);
      if (y % step == 0 && first < count) {
        int kept = 0;
        for (int i = first; i < count; i += step) {
          values[kept++] = values[i];
        }
        sink.put(band, (x + first) / step, y / step, z, values, kept);
      }
    };
  }

  @Override
  public double white() {
    return source.white();
  }

  @Override
  public byte[] colorProfile() throws IOException {
    return source.colorProfile();
  }
}
