package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.LabelMap;

/**
 * Fills the regions of the background that one label encloses. In a stack, it has to enclose them
 * in 3D.
 */
final class Holes {
  private Holes() {}

  static LabelMap filled(LabelMap labels, int backgroundSlot) {
    RunLengths runs = new RunLengths(labels);
    ConnectedComponents regions = ConnectedComponents.connected(runs, true);
    byte[] slots = labels.slots().clone();
    for (int region = 0; region < regions.count(); region++) {
      if (runs.slot(regions.firstRun(region)) == backgroundSlot) {
        int[] around =
            regions
                .runs(region)
                .flatMap(run -> IntStream.range(runs.start(run), runs.end(run)))
                .flatMap(
                    voxel ->
                        IntStream.range(0, 2 * Derivatives.axes(labels.grid()))
                            .map(side -> slotBeside(labels, voxel, side)))
                .filter(slot -> slot != backgroundSlot)
                .distinct()
                .limit(2)
                .toArray();
        if (around.length == 1 && around[0] > 0) {
          regions
              .runs(region)
              .forEach(run -> Arrays.fill(slots, runs.start(run), runs.end(run), (byte) around[0]));
        }
      }
    }
    return new LabelMap(labels.grid(), labels.labels(), slots);
  }

  /** The slot across one of a voxel's sides, or 0 beyond the image. */
  private static int slotBeside(LabelMap labels, int voxel, int side) {
    int[] strides = Fields.strides(labels.grid());
    int step = side % 2 == 0 ? -strides[side / 2] : strides[side / 2];
    int along = voxel % strides[side / 2 + 1] + step;
    return along < 0 || along >= strides[side / 2 + 1] ? 0 : labels.slots()[voxel + step];
  }
}
