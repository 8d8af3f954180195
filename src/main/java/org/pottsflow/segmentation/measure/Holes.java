package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.LabelMap;

/**
 * Fills the regions of the background that one label encloses. In a stack, it has to enclose them
 * in 3D.
 */
final class Holes {
  /** Beyond the image there is no label, so a region that reaches it is not enclosed. */
  private static final int OUTSIDE = 0;

  private Holes() {}

  static LabelMap filled(LabelMap labels, int backgroundSlot) {
    RunLengths runs = new RunLengths(labels);
    ConnectedComponents regions = ConnectedComponents.connected(runs, true);
    byte[] slots = labels.slots().clone();
    int[] strides = Fields.strides(labels.grid());
    for (int region = 0; region < regions.count(); region++) {
      if (runs.slot(regions.firstRun(region)) == backgroundSlot) {
        int[] around =
            regions
                .runs(region)
                .flatMap(run -> IntStream.range(runs.start(run), runs.end(run)))
                .flatMap(
                    voxel ->
                        IntStream.range(0, 2 * labels.grid().axes())
                            .map(side -> Fields.neighbour(strides, voxel, side)))
                .map(beside -> beside < 0 ? OUTSIDE : labels.slots()[beside])
                .filter(slot -> slot != backgroundSlot)
                .distinct()
                .limit(2)
                .toArray();
        if (around.length == 1 && around[0] != OUTSIDE) {
          regions
              .runs(region)
              .forEach(run -> Arrays.fill(slots, runs.start(run), runs.end(run), (byte) around[0]));
        }
      }
    }
    return new LabelMap(labels.grid(), labels.labels(), slots);
  }
}
