package org.pottsflow.gui.dialog;

import javafx.scene.image.WritableImage;
import org.pottsflow.image.Image;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;

/** Images as small pictures for JavaFX. */
public final class Pictures {
  private Pictures() {}

  public static WritableImage of(Image image, Viewport view, Display display) {
    WritableImage picture = new WritableImage(view.width(), view.height());
    picture
        .getPixelWriter()
        .setPixels(
            0,
            0,
            view.width(),
            view.height(),
            javafx.scene.image.PixelFormat.getIntArgbPreInstance(),
            new OverlayRenderer(image).render(view, display),
            0,
            view.width());
    return picture;
  }
}
