package org.pottsflow.benchmark;

import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.render.surface.LabelSolid;
import org.pottsflow.render.surface.Orbit;
import org.pottsflow.render.surface.SurfacePicture;

/** The time of a frame of the 3D view. */
final class SurfaceBenchmarks {
  private static final Grid GRID = new Grid(256, 256, 256, Spacing.PIXELS);

  private SurfaceBenchmarks() {}

  static void frames() {
    Random random = new Random(1);
    time(
        "an organ",
        i -> {
          Box at = Box.ofVoxel(GRID, i);
          return Math.hypot(Math.hypot(at.x() - 128, at.y() - 128), 1.3 * (at.z() - 128)) < 110;
        });
    time(
        "a lattice of 4,096 balls",
        i -> {
          Box at = Box.ofVoxel(GRID, i);
          return Math.hypot(Math.hypot(at.x() % 16 - 8, at.y() % 16 - 8), at.z() % 16 - 8) < 4;
        });
    time("specks in one voxel of 1,000", i -> random.nextInt(1000) == 0);
  }

  private static void time(String name, IntPredicate inside) {
    byte[] slots = new byte[GRID.size()];
    IntStream.range(0, slots.length).forEach(i -> slots[i] = (byte) (inside.test(i) ? 1 : 2));
    LabelMap labels = new LabelMap(GRID, Label.numbered(2), slots);
    Image image = Image.of(GRID, 8, new float[GRID.size()]);
    double prepared = Benchmarks.median(5, () -> new LabelSolid(labels, Set.of(2)));
    LabelSolid solid = new LabelSolid(labels, Set.of(2));
    Random turns = new Random(2);
    double frame =
        Benchmarks.median(
            15,
            () ->
                new SurfacePicture(
                        solid,
                        image.placement(),
                        Orbit.of(image).turned(7 * turns.nextDouble(), 7 * turns.nextDouble()),
                        600,
                        400)
                    .draw());
    Benchmarks.print(
        "3D view of %s: %.0f ms for a new result, and %.0f ms for a frame of 600 x 400",
        name, prepared / 1e6, frame / 1e6);
  }
}
