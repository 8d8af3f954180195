package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleLayout;

/** A region of another decoder's image, with every voxel or with fewer. */
final class NearestDecoder extends RearrangedDecoder {
  private final Box region;
  private final Vector3 steps;
  private final @Nullable ScratchFile scratch;

  /** For each axis and each voxel of the result, the one of the region that it takes. */
  private final int[][] taken = new int[3][];

  /**
   * The voxels of {@code grid} lie so many {@code steps} apart in the region. That is all of a
   * source that reads no regions.
   */
  NearestDecoder(
      Decoder source, Box region, Grid grid, Vector3 steps, @Nullable ScratchFile scratch) {
    super(
        source,
        new SampleLayout(
            grid, source.layout().frames(), source.layout().bands(), Orientation.UPRIGHT));
    this.region = region;
    this.steps = steps;
    this.scratch = scratch;
    Arrays.setAll(
        taken,
        axis ->
            IntStream.range(0, grid.length(axis))
                .map(i -> Math.min(region.length(axis) - 1, (int) (i * steps.along(axis))))
                .toArray());
  }

  /**
   * Every n-th pixel along x and y of a region of the finest resolution, from any resolution.
   *
   * @param source has at least as many pixels there
   */
  static Image read(
      Decoder source,
      Vector3 reduction,
      int frame,
      Box region,
      int step,
      @Nullable ScratchFile scratch)
      throws IOException {
    Grid own = source.layout().stored();
    int[] from = new int[3];
    int[] to = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      from[axis] =
          Math.min(own.length(axis) - 1, (int) (region.first(axis) / reduction.along(axis)));
      to[axis] =
          Math.min(
              own.length(axis),
              (int) Math.ceil((region.first(axis) + region.length(axis)) / reduction.along(axis)));
    }
    Vector3 steps = new Vector3(step / reduction.x(), step / reduction.y(), 1 / reduction.z());
    Image image =
        Channels.read(
            new NearestDecoder(
                source,
                Box.between(from, to),
                thinned(region, step, own.spacing()),
                steps,
                scratch),
            frame);
    return image.withMetadata(image.metadata().ofRegion());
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

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    Sink thinned = steps.equals(new Vector3(1, 1, 1)) ? sink : thinning(sink);
    if (source.readsRegions()) {
      source.decode(frame, region, scratch, thinned);
    } else {
      source.decode(frame, thinned);
    }
  }

  private Sink thinning(Sink sink) {
    double[] kept = new double[taken[0].length];
    return (band, x, y, z, values, count) -> {
      int first = firstTaking(0, x);
      int end = firstTaking(0, x + count);
      for (int slice = firstTaking(2, z); first < end && slice < firstTaking(2, z + 1); slice++) {
        for (int row = firstTaking(1, y); row < firstTaking(1, y + 1); row++) {
          for (int i = first; i < end; i++) {
            kept[i - first] = values[taken[0][i] - x];
          }
          sink.put(band, first, row, slice, kept, end - first);
        }
      }
    };
  }

  /** The first voxel along an axis that takes this one of the region, or a later one. */
  private int firstTaking(int axis, int position) {
    int index = Math.min(taken[axis].length, Math.max(0, (int) (position / steps.along(axis)) - 1));
    while (index < taken[axis].length && taken[axis][index] < position) {
      index++;
    }
    return index;
  }
}
