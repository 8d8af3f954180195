package org.pottsflow.gui.compare;

import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/** A comparison, and the moment of it that is on screen. */
record ShownComparison(ComparisonState standings, UnpackedSnapshot moment) {
  boolean isLatest() {
    return moment.iteration() == standings.latest().iteration();
  }
}
