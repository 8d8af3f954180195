package org.pottsflow.gui.compare;

import org.pottsflow.segmentation.compare.Moment;
import org.pottsflow.segmentation.compare.Standings;

/** A comparison, and the moment of it that is on screen. */
record Shown(Standings standings, Moment moment) {
  boolean isLatest() {
    return moment.iteration() == standings.latest().iteration();
  }
}
