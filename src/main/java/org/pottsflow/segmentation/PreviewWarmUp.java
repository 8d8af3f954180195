package org.pottsflow.segmentation;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Previews a generated job a few times while the user is still choosing or painting, so that the
 * JIT has compiled the code before the first real stroke.
 */
final class PreviewWarmUp {
  private static final Grid GRID = new Grid(270, 180);
  private static final int LABELS = 3;
  private static final AtomicInteger ROUNDS_LEFT = new AtomicInteger(24);

  private PreviewWarmUp() {}

  /** Goes on from where it was last interrupted, and does nothing once all rounds have run. */
  static void run(BooleanSupplier interrupted) {
    if (ROUNDS_LEFT.get() <= 0 || interrupted.getAsBoolean()) {
      return;
    }
    Image image = stripes();
    Segmenter segmenter = new Segmenter(image);
    Settings oneThread = Settings.DEFAULT.withSolver(Settings.DEFAULT.solver().withThreads(1));
    try {
      do {
        SeedModel model =
            CostSources.MODELS.get(Math.floorMod(ROUNDS_LEFT.get(), CostSources.MODELS.size()));
        segmenter.preview(new Job(image, strokes(), model, oneThread), interrupted);
      } while (ROUNDS_LEFT.decrementAndGet() > 0);
    } catch (CancellationException realWorkArrived) {
      // The rounds that are left wait for the next idle moment.
    }
  }

  /** One stripe for each label, so faint that no model can take a short cut. */
  private static Image stripes() {
    Random random = new Random(0);
    float[][] rgb = new float[3][GRID.size()];
    for (int i = 0; i < GRID.size(); i++) {
      for (int c = 0; c < rgb.length; c++) {
        rgb[c][i] = random.nextInt(100) + (c == i * LABELS / GRID.size() ? 8 : 0);
      }
    }
    return Image.rgb(GRID, 8, rgb[0], rgb[1], rgb[2]);
  }

  private static LabelMap strokes() {
    byte[] slots = new byte[GRID.size()];
    for (int label = 0; label < LABELS; label++) {
      int y = (2 * label + 1) * GRID.height() / (2 * LABELS);
      Arrays.fill(slots, GRID.index(50, y, 0), GRID.index(200, y, 0), (byte) (label + 1));
    }
    return new LabelMap(GRID, Label.numbered(LABELS), slots);
  }
}
