package org.pottsflow.segmentation;

import java.util.List;
import java.util.Random;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** A noisy image, dark on the left and bright on the right, and strokes on it. */
final class Jobs {
  static final Grid GRID = new Grid(300, 170);
  static final int EDGE = 120;
  static final List<Label> LABELS = List.of(Label.of(7), Label.of(300));
  static final Image IMAGE = halves();

  private Jobs() {}

  /** A stroke of each label, in the given columns. */
  static Job strokes(int firstColumn, int secondColumn) {
    byte[] slots = new byte[GRID.size()];
    for (int y = 30; y < 140; y++) {
      slots[GRID.index(firstColumn, y, 0)] = 1;
      slots[GRID.index(secondColumn, y, 0)] = 2;
    }
    LabelMap seeds = new LabelMap(GRID, LABELS, slots);
    return new Job(IMAGE, seeds, new ObjectModel(), Settings.DEFAULT);
  }

  private static Image halves() {
    Random random = new Random(1);
    float[] values = new float[GRID.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (i % GRID.width() < EDGE ? 70 : 160) + (float) (15 * random.nextGaussian());
    }
    return Image.of(GRID, 8, values);
  }
}
