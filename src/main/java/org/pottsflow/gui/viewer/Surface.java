package org.pottsflow.gui.viewer;

import java.nio.IntBuffer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/** Shows ARGB pixels one to one on the screen's own pixels, reusing its texture. */
final class Surface extends ImageView {
  private @Nullable PixelBuffer<IntBuffer> buffer;

  Surface() {
    setManaged(false);
    setSmooth(false);
    setMouseTransparent(true);
  }

  /** The screen pixels for one layout unit where {@code node} is shown: 2 at 200% scaling. */
  static ObservableValue<Number> densityOf(Node node) {
    return node.sceneProperty()
        .flatMap(Scene::windowProperty)
        .flatMap(window -> window.renderScaleXProperty())
        .orElse(1);
  }

  /** Copies premultiplied pixels to the screen. The rectangle is in screen pixels. */
  void show(int[] argb, int left, int top, int width, int height, double density) {
    if (buffer == null || buffer.getWidth() != width || buffer.getHeight() != height) {
      IntBuffer pixels = IntBuffer.allocate(width * height);
      buffer = new PixelBuffer<>(width, height, pixels, PixelFormat.getIntArgbPreInstance());
      setImage(new WritableImage(buffer));
    }
    buffer.updateBuffer(
        target -> {
          System.arraycopy(argb, 0, target.getBuffer().array(), 0, width * height);
          return null;
        });
    setX(left / density);
    setY(top / density);
    setFitWidth(width / density);
    setFitHeight(height / density);
  }

  void clear() {
    buffer = null;
    setImage(null);
  }
}
