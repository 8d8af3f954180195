package org.pottsflow.benchmark;

import java.util.SplittableRandom;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/** A colour picture of any size: four noisy, shaded regions with wavy borders. */
public final class BenchmarkScene {
  private static final int[] COLORS = {0xB08050, 0x5070A0, 0x609060, 0x906080};

  private BenchmarkScene() {}

  /** The regions are the quadrants, numbered along the rows. */
  public static Image image(Grid grid) {
    SplittableRandom random = new SplittableRandom(1);
    float[][] rgb = new float[3][grid.size()];
    for (int i = 0; i < grid.size(); i++) {
      double x = (double) (i % grid.width()) / grid.width();
      double y = (double) (i / grid.width() % grid.height()) / grid.height();
      int region =
          (x > 0.5 + 0.04 * Math.sin(20 * y) ? 1 : 0) + (y > 0.5 + 0.04 * Math.sin(25 * x) ? 2 : 0);
      int shade = (int) (20 * Math.sin(31 * x + 17 * y));
      for (int c = 0; c < 3; c++) {
        rgb[c][i] = ((COLORS[region] >> (16 - 8 * c)) & 0xFF) + shade + random.nextInt(-32, 32);
      }
    }
    return Image.rgb(grid, 8, rgb[0], rgb[1], rgb[2]);
  }

  /** One stroke in each region. */
  static Job withStrokes(Grid grid) {
    byte[] slots = new byte[grid.size()];
    for (int region = 0; region < 4; region++) {
      int top = (int) (grid.height() * (0.2 + 0.55 * (region >> 1)));
      int left = (int) (grid.width() * (0.1 + 0.55 * (region % 2)));
      for (int y = top; y <= top + grid.height() / 100; y++) {
        for (int x = left; x < left + grid.width() / 4; x++) {
          slots[grid.index(x, y, 0)] = (byte) (region + 1);
        }
      }
    }
    LabelMap seeds = new LabelMap(grid, Label.numbered(4), slots);
    return new Job(image(grid), seeds, new ObjectModel(), Settings.DEFAULT);
  }
}
