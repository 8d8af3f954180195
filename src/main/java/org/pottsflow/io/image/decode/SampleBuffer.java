package org.pottsflow.io.image.decode;

import java.io.IOException;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Orientation;

/** Where decoded samples go, addressed by their flat index on the upright grid. */
public interface SampleBuffer {
  /** Takes {@code count} samples of a band, for the indices {@code start + i * step}. */
  void put(int band, int start, int step, double[] values, int count);

  /** Decodes one frame into a buffer. */
  static void paint(Decoder decoder, int frame, SampleBuffer buffer) throws IOException {
    Grid grid = decoder.layout().upright();
    Orientation orientation = decoder.layout().orientation();
    int step = orientation.index(grid, 1, 0, 0) - orientation.index(grid, 0, 0, 0);
    decoder.decode(
        frame,
        (band, x, y, z, values, count) ->
            buffer.put(band, orientation.index(grid, x, y, z), step, values, count));
  }

  /** Refuses a file unless this many 4-byte planes of its size, and one raw slice, fit. */
  static void requireMemory(SampleLayout layout, Grid grid, int planes) {
    PixelFormat format = layout.bands();
    double slice = (double) grid.sliceSize() * format.count() * format.bits() / 8;
    Heap.require(
        (long) (4.0 * grid.size() * planes + slice), "reading " + grid.describe() + " pixels");
  }

  /** Rounds samples to floats. The compiler vectorizes only the loop without a stride. */
  static void store(double[] values, int count, float[] plane, int start, int step) {
    if (step == 1) {
      for (int i = 0; i < count; i++) {
        plane[start + i] = (float) values[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        plane[start + i * step] = (float) values[i];
      }
    }
  }
}
