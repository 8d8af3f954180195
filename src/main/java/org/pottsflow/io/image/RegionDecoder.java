package org.pottsflow.io.image;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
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
  }

  private static SampleLayout layout(Decoder source, Box region, int step) {
    SampleLayout whole = source.layout();
    if (!source.readsRegions()) {
      throw new InputException("only an upright TIFF can be read by region");
    }
    if (region.voxels() == 0 || !region.intersection(Box.of(whole.stored())).equals(region)) {
      throw new InputException(
          "the region does not lie within its " + whole.stored().describe() + " pixels");
    }
    Grid grid =
        new Grid(
            (region.width() - 1) / step + 1,
            (region.height() - 1) / step + 1,
            region.depth(),
            whole.stored().spacing());
    return new SampleLayout(grid, whole.frames(), whole.bands(), Orientation.UPRIGHT);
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
  public boolean hasPrintResolution() {
    return source.hasPrintResolution();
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
