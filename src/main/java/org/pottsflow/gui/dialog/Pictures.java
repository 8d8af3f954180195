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
    return of(new OverlayRenderer(image).render(view, display), view.width(), view.height());
  }

  /** From premultiplied pixels, row by row. */
  public static WritableImage of(int[] argb, int width, int height) {
    WritableImage picture = new WritableImage(width, height);
    picture
        .getPixelWriter()
        .setPixels(
            0,
            0,
            width,
            height,
            javafx.scene.image.PixelFormat.getIntArgbPreInstance(),
            argb,
            0,
            width);
    return picture;
  }
}
