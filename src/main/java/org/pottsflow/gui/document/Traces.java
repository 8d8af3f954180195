package org.pottsflow.gui.document;

import java.util.List;
import org.pottsflow.potts.Progress;

/** The iterations of the present run, and of the last one before it that had any. */
public record Traces(List<Progress> present, List<Progress> previous) {
  static final Traces NONE = new Traces(List.of(), List.of());

  Traces startingAnother() {
    return present.isEmpty() ? this : new Traces(List.of(), present);
  }

  Traces with(List<Progress> trace) {
    return new Traces(trace, previous);
  }
}
