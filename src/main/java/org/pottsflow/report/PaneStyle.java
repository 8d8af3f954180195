package org.pottsflow.report;

import org.pottsflow.image.Image;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;

/**
 * How the panes of a contact sheet are drawn.
 *
 * @param highlight whether to mark the pixels that differ from the reference run
 */
public record PaneStyle(Display display, Overlay overlay, int slice, boolean highlight) {
  /** As the window first shows an image. */
  public static PaneStyle of(Image image) {
    return new PaneStyle(Display.of(image), Overlay.DEFAULT, image.grid().depth() / 2, false);
  }
}
