package org.pottsflow.io.export;

import java.io.IOException;

/** Writes one file from the results of one time point after another. */
interface FrameEncoder {
  void add(ExportSource frame) throws IOException;

  /** Ends the file, after the last time point. */
  default void finish() throws IOException {}
}
