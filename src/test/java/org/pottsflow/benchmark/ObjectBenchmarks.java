package org.pottsflow.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** Counting and measuring many objects. */
public final class ObjectBenchmarks {
  private static final int PITCH = 9;
  private static final int ROUNDS = 9;

  private ObjectBenchmarks() {}

  /** So many bright discs on a square lattice. */
  public static Image discs(int count) {
    int across = (int) Math.ceil(Math.sqrt(count));
    Grid grid = new Grid(PITCH * across, PITCH * across);
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      int x = i % grid.width();
      int y = i / grid.width();
      int disc = y / PITCH * across + x / PITCH;
      values[i] =
          disc < count && Math.hypot(x % PITCH - 4, y % PITCH - 4) < 2.5 + disc % 7 / 5.0
              ? 200
              : 20;
    }
    return Image.of(grid, 8, values);
  }

  static void scaling() {
    for (ObjectSettings settings :
        List.of(ObjectSettings.DEFAULT, new ObjectSettings(true, true, 5))) {
      Runnable small = counting(10_000, settings);
      Runnable large = counting(100_000, settings);
      double[][] nanos = new double[2][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        // Ten small runs meet as many collections as one large run does.
        nanos[0][round] =
            Benchmarks.median(1, () -> IntStream.range(0, 10).forEach(run -> small.run())) / 10;
        nanos[1][round] = Benchmarks.median(1, large);
      }
      double few = Benchmarks.median(nanos[0]);
      double many = Benchmarks.median(nanos[1]);
      Benchmarks.print(
          "objects%s: 100,000 take %.2f s, %.1f times as long as 10,000",
          settings.split() ? ", filled, split and sifted" : "", many / 1e9, many / few);
    }
  }

  private static Runnable counting(int count, ObjectSettings settings) {
    Image image = discs(count);
    byte[] slots = new byte[image.grid().size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (image.channel(0)[i] > 100 ? 1 : 2);
    }
    ObjectMap regions = ObjectMap.of(new LabelMap(image.grid(), Label.numbered(2), slots), 2);
    return () -> {
      if (new Measurements(image, regions.refined(settings, image)).ofObjects().toList().size()
          != count) {
        throw new IllegalStateException("the count is wrong");
      }
    };
  }
}
