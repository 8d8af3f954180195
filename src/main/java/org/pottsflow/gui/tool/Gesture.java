package org.pottsflow.gui.tool;

import org.pottsflow.gui.viewer.ImagePoint;

/** What a tool does from a press of a mouse button to its release. */
interface Gesture {
  /** For a tool that does all its work at the press. */
  Gesture NONE = point -> {};

  void drag(ImagePoint point);

  default void release(ImagePoint point) {}
}
