package org.pottsflow.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pottsflow.image.Image;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Notices where a series' objects are lost, or change in number or size more than real ones do. */
final class CountWatch {
  /** A count or a label's size may change by this factor between two time points. */
  private static final double SUDDEN = 1.5;

  /** A count may also change by so many, as cells divide. */
  private static final int FEW = 2;

  private record Tally(int count, int voxels) {}

  private final boolean marked;
  private Map<Integer, Tally> last = Map.of();

  /** Things that were {@code marked} one by one are all meant to stay. */
  CountWatch(boolean marked) {
    this.marked = marked;
  }

  /** The warnings for the next time point. */
  List<Notice> next(Image image, ObjectMap objects) {
    int[] counts = new Measurements(image, objects).objectCounts();
    int[] voxels = objects.labels().counts();
    Map<Integer, Tally> now = new HashMap<>();
    List<Notice> warnings = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      int id = objects.labels().labels().get(k).id();
      now.put(id, new Tally(counts[k], voxels[k]));
      Tally before = last.get(id);
      if (before != null && id != objects.background()) {
        change(before, new Tally(counts[k], voxels[k]))
            .ifPresent(
                what ->
                    warnings.add(
                        Notice.of(
                            "label %d has %s at time point %d; check the result there"
                                .formatted(id, what, image.metadata().frame()))));
      }
    }
    last = now;
    return warnings;
  }

  private Optional<String> change(Tally before, Tally now) {
    boolean lost = now.count < before.count && (marked || now.count == 0);
    if (lost || (Math.abs(now.count - before.count) > FEW && isSudden(before.count, now.count))) {
      return Optional.of(
          "%d object%s, after %d".formatted(now.count, now.count == 1 ? "" : "s", before.count));
    }
    return before.voxels > 0 && now.count <= before.count && isSudden(before.voxels, now.voxels)
        ? Optional.of("%d pixels, after %d".formatted(now.voxels, before.voxels))
        : Optional.empty();
  }

  private static boolean isSudden(int before, int now) {
    return Math.max(before, now) > SUDDEN * Math.min(before, now);
  }
}
