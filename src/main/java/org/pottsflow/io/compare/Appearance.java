package org.pottsflow.io.compare;

import org.pottsflow.image.Image;
import org.pottsflow.io.export.Display;
import org.pottsflow.io.export.Overlay;

/**
 * How the panes of a contact sheet are drawn.
 *
 * @param highlight whether to mark the pixels that differ from the reference run
 */
public record Appearance(Display display, Overlay overlay, int slice, boolean highlight) {
  /** As the window first shows an image. */
  public static Appearance of(Image image) {
    return new Appearance(Display.of(image), Overlay.DEFAULT, image.grid().depth() / 2, false);
  }
}
