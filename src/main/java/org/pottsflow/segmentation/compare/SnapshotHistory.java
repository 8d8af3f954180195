package org.pottsflow.segmentation.compare;

import java.util.ArrayList;
import java.util.List;

/**
 * Snapshots within a budget. Labels change fast at first and slowly later, so the ones kept are
 * spread evenly over the logarithm of the iteration. The first and the latest always stay.
 */
final class SnapshotHistory {
  private static final int MAX_COUNT = 100;

  private final long budget;
  private final List<Snapshot> snapshots = new ArrayList<>();

  SnapshotHistory(long budget) {
    this.budget = budget;
  }

  void add(Snapshot snapshot) {
    snapshots.add(snapshot);
    while (snapshots.size() > MAX_COUNT || (snapshots.size() > 2 && bytes() > budget)) {
      int dropped = 1;
      for (int i = 2; i < snapshots.size() - 1; i++) {
        if (spanWithout(i) < spanWithout(dropped)) {
          dropped = i;
        }
      }
      snapshots.remove(dropped);
    }
  }

  List<Snapshot> snapshots() {
    return List.copyOf(snapshots);
  }

  long bytes() {
    return snapshots.stream().mapToLong(Snapshot::bytes).sum();
  }

  private double spanWithout(int i) {
    return (snapshots.get(i + 1).iteration() + 1.0) / (snapshots.get(i - 1).iteration() + 1.0);
  }
}
