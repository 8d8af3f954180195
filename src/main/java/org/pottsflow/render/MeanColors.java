package org.pottsflow.render;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/** The mean colour of an image under each label, from a sample where the image is large. */
final class MeanColors {
  private static final int SAMPLES = 100_000;

  private final double[][] sums;
  private final int[][] counts;
  private final boolean[] sampled;

  MeanColors(Image image, LabelMap labels) {
    Grid grid = image.grid();
    Grid cells = labels.grid();
    sampled = new boolean[labels.labels().size() + 1];
    sums = new double[image.channelCount()][sampled.length];
    counts = new int[image.channelCount()][sampled.length];
    int stride = Math.max(1, grid.size() / SAMPLES);
    SplittableRandom jitter = new SplittableRandom(0);
    for (int start = 0; start <= grid.size() - stride; start += stride) {
      int i = start + jitter.nextInt(stride);
      int x = ViewportAxis.cellOf(i % grid.width(), grid.width(), cells.width());
      int y = ViewportAxis.cellOf(i / grid.width() % grid.height(), grid.height(), cells.height());
      int z = ViewportAxis.cellOf(i / grid.sliceSize(), grid.depth(), cells.depth());
      int slot = labels.slots()[cells.index(x, y, z)];
      sampled[slot] = true;
      for (int c = 0; c < sums.length; c++) {
        float value = image.channel(c)[i];
        if (Float.isFinite(value)) {
          sums[c][slot] += value;
          counts[c][slot]++;
        }
      }
    }
  }

  /**
   * An opaque colour for each slot, or 0 for a label that the sample missed, which is then not
   * drawn over.
   */
  int[] bySlot(Display display) {
    int[] argb = new int[sampled.length];
    new ColorMixer(display, argb.length).mix(this::means, argb, 0);
    Arrays.setAll(argb, slot -> sampled[slot] ? argb[slot] : 0);
    return argb;
  }

  private void means(int channel, float[] bySlot) {
    for (int slot = 0; slot < bySlot.length; slot++) {
      bySlot[slot] = (float) (sums[channel][slot] / counts[channel][slot]);
    }
  }
}
