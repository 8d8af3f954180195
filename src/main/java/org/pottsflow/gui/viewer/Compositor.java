package org.pottsflow.gui.viewer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws layers, starting from the lowest one that has changed. One thread uses it at a time. */
final class Compositor {
  private final List<int[]> buffers = new ArrayList<>();
  private List<Layer> drawn = List.of();
  private @Nullable Sampling sampled;

  /** The result is valid until the next call. */
  int[] draw(List<Layer> layers, Sampling sampling) {
    int kept = 0;
    if (sampled != null && sampled.equals(sampling)) {
      int common = Math.min(layers.size(), drawn.size());
      while (kept < common && layers.get(kept).equals(drawn.get(kept))) {
        kept++;
      }
    } else if (sampled != null && sampled.size() != sampling.size()) {
      buffers.clear();
    }
    sampled = sampling;
    drawn = List.of();
    for (int level = kept; level < layers.size(); level++) {
      if (level == buffers.size()) {
        buffers.add(new int[sampling.size()]);
      }
      if (level > 0) {
        System.arraycopy(buffers.get(level - 1), 0, buffers.get(level), 0, sampling.size());
      }
      layers.get(level).draw(buffers.get(level), sampling);
    }
    drawn = layers;
    return buffers.get(layers.size() - 1);
  }
}
