package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Fills the regions of the background that one label encloses, with any that lie in it. In a stack,
 * it has to enclose them in 3D.
 */
final class Holes {
  /** Beyond the image there is no label, so a region that reaches it is not enclosed. */
  private static final int OUTSIDE = 0;

  private Holes() {}

  /** Each voxel's slot afterwards. */
  static byte[] filled(LabelMap labels, int backgroundSlot, Counting counting) {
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
                .limit(2L + counting.inside().size())
                .toArray();
        byte enclosing = enclosing(around, labels.labels(), counting);
        if (enclosing != OUTSIDE) {
          regions
              .runs(region)
              .forEach(run -> Arrays.fill(slots, runs.start(run), runs.end(run), enclosing));
        }
      }
    }
    return slots;
  }

  /** The innermost label that all these slots are, or lie in. */
  private static byte enclosing(int[] around, List<Label> labels, Counting counting) {
    List<List<Integer>> lineages =
        Arrays.stream(around)
            .mapToObj(
                slot ->
                    slot == OUTSIDE
                        ? List.<Integer>of()
                        : counting.lineage(labels.get(slot - 1).id()))
            .toList();
    return lineages.stream()
        .flatMap(List::stream)
        .filter(id -> lineages.stream().allMatch(lineage -> lineage.contains(id)))
        .findFirst()
        .map(id -> (byte) Label.slotOf(id, labels))
        .orElse((byte) OUTSIDE);
  }
}
