package org.pottsflow.segmentation.measure;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.VoxelShape;

/** The measurement of a label or an object, summed run by run in any order. */
public final class RegionSums {
  private final boolean volume;
  private final RegionMoments moments;
  private final List<Intensity.Sums> channels;

  /** The sums for a region of a whole image on this grid. */
  public RegionSums(Grid grid, VoxelShape voxel, int channelCount) {
    volume = grid.isVolume();
    moments = new RegionMoments(grid, voxel);
    channels = Stream.generate(Intensity.Sums::new).limit(channelCount).toList();
  }

  /**
   * Adds the voxels from one on, within its row. {@code part} holds the image's values in {@code
   * box}.
   */
  public void add(Image part, Box box, int x, int y, int z, int length) {
    moments.add(x, y, z, length);
    int from = box.index(x, y, z);
    for (int c = 0; c < channels.size(); c++) {
      channels.get(c).add(part.channel(c), from, from + length);
    }
  }

  public Measurement ofLabel(Label label) {
    return measurement(label, null);
  }

  /** {@code boundary} is the perimeter, or in a stack the area of the surface. */
  public Measurement ofObject(Label label, double boundary) {
    double[] diameters = moments.diameters();
    double size = moments.size();
    double roundness =
        volume
            ? Math.cbrt(36 * Math.PI * size * size) / boundary
            : 4 * Math.PI * size / (boundary * boundary);
    return measurement(
        label,
        new Measurement.Form(
            boundary,
            Math.min(1, roundness),
            diameters[0],
            diameters[diameters.length - 1],
            moments.touchesBorder()));
  }

  private Measurement measurement(Label label, Measurement.@Nullable Form form) {
    return new Measurement(
        label,
        moments.voxels(),
        moments.size(),
        moments.extents(),
        channels.stream().map(Intensity.Sums::result).toList(),
        form);
  }
}
