package org.pottsflow.run;

import org.pottsflow.image.Heap;
import org.pottsflow.notice.Notice;

/** The front end that a run works for. It is told on the run's thread. */
public interface RunHost {
  void warn(Notice warning);

  /**
   * How far the present image is.
   *
   * @param share from 0 to 1. By tiles, it is that of the present pass over the image.
   * @param step the time point or the tile, in lower case; or empty
   */
  default void progress(double share, String step) {}

  /** The run needs its recipe and its model no more, so another image may use them. */
  default void releaseModel() {}

  /** Asked often, and from several threads. */
  default boolean isCancelled() {
    return false;
  }

  /** The bytes that tiles may take. */
  default long tileMemory() {
    return Heap.usable();
  }
}
