package org.pottsflow.segmentation.compare;

import java.util.List;
import org.pottsflow.image.LabelMap;

/**
 * Every run's labels at one iteration, ready to draw.
 *
 * @param differing for each run, the share of voxels whose label is not that of run {@code
 *     reference}
 */
public record UnpackedSnapshot(
    int iteration, List<LabelMap> labels, int reference, List<Double> differing) {
  static UnpackedSnapshot of(int iteration, List<LabelMap> labels, int reference) {
    byte[] chosen = labels.get(reference).slots();
    List<Double> shares = labels.stream().map(map -> differing(map.slots(), chosen)).toList();
    return new UnpackedSnapshot(iteration, labels, reference, shares);
  }

  // The runs share their seeds and cost source, so equal slots are equal labels.
  private static double differing(byte[] slots, byte[] chosen) {
    int count = 0;
    for (int i = 0; i < slots.length; i++) {
      count += slots[i] == chosen[i] ? 0 : 1;
    }
    return (double) count / slots.length;
  }
}
