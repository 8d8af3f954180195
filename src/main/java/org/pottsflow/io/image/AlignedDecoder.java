package org.pottsflow.io.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Placement;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Notice;

/**
 * A scan's seeds, costs or truth on the grid of the image, by their places in the scanner.
 * Converters reverse or exchange axes, and 3D Slicer crops a segmentation to what is painted.
 * Beyond it is NaN.
 */
public final class AlignedDecoder extends RearrangedDecoder {
  private final VoxelMap map;

  private AlignedDecoder(Decoder source, Grid grid, VoxelMap map) {
    super(
        source,
        new SampleLayout(
            grid, source.layout().frames(), source.layout().bands(), Orientation.UPRIGHT));
    this.map = map;
  }

  /** The decoder itself, unless both it and the image know their places and these differ. */
  public static Decoder of(Decoder decoder, TargetImage image, Consumer<Notice> warn) {
    Placement own = decoder.placement().orElse(null);
    Placement wanted = image.metadata().placement();
    if (own == null || wanted == null || !own.isPlaced() || !wanted.isPlaced()) {
      return decoder;
    }
    Grid grid = decoder.layout().upright();
    Optional<VoxelMap> map =
        VoxelMap.between(grid, own, image.grid(), wanted)
            .or(() -> VoxelMap.between(grid, own.inItk(), image.grid(), wanted.inItk()));
    boolean sameSize = grid.sameSize(image.grid());
    if (map.isEmpty() && sameSize) {
      warn.accept(
          Notice.of(
              "it lies elsewhere in the scanner than the image, so its voxels are paired with the image's by their order"));
    }
    return map.isEmpty() || (sameSize && map.get().equals(VoxelMap.IDENTITY))
        ? decoder
        : new AlignedDecoder(decoder, image.grid(), map.get());
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    Grid grid = layout.stored();
    SampleBuffer.requireMemory(layout, grid, 2 * layout.bands().count());
    double[][] bands = new double[layout.bands().count()][grid.size()];
    Arrays.stream(bands).forEach(band -> Arrays.fill(band, Double.NaN));
    int step = map.index(grid, 1, 0, 0) - map.index(grid, 0, 0, 0);
    source.decode(
        frame,
        (band, x, y, z, values, count) -> {
          int start = map.index(grid, x, y, z);
          for (int i = 0; i < count; i++) {
            bands[band][start + i * step] = values[i];
          }
        });
    for (int band = 0; band < bands.length; band++) {
      for (int row = 0; row < grid.height() * grid.depth(); row++) {
        sink.put(
            band,
            0,
            row % grid.height(),
            row / grid.height(),
            Arrays.copyOfRange(bands[band], row * grid.width(), (row + 1) * grid.width()),
            grid.width());
      }
    }
  }
}
