package org.pottsflow.segmentation.compare;

import java.util.List;
import org.pottsflow.image.PackedLabels;

/** Every run's labels at one iteration. A run that stopped earlier keeps its last labels. */
public final class Snapshot {
  private final int iteration;
  private final List<PackedLabels> runs;

  Snapshot(int iteration, List<PackedLabels> runs) {
    this.iteration = iteration;
    this.runs = List.copyOf(runs);
  }

  /** 0 is the start. */
  public int iteration() {
    return iteration;
  }

  /** Unpacks the labels, and compares each run's with those of the run {@code reference}. */
  public UnpackedSnapshot open(int reference) {
    return UnpackedSnapshot.of(
        iteration, runs.stream().map(PackedLabels::unpack).toList(), reference);
  }

  long bytes() {
    return runs.stream().mapToLong(PackedLabels::bytes).sum();
  }
}
