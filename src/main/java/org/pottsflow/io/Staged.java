package org.pottsflow.io;

import java.nio.file.Path;

/** An output under a temporary name, beside what it will replace. */
interface Staged {
  /** Where it will lie, with every symbolic link followed. */
  Path target();

  /** Prepares for {@link #restore}. */
  void keepEarlier();

  void moveIntoPlace();

  /** Undoes {@link #moveIntoPlace}. */
  void restore();

  /** Deletes what is left under temporary names. */
  void discard();
}
