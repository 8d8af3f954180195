package org.pottsflow.report;

import java.awt.image.BufferedImage;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.pottsflow.io.AtomicFile;

/** Drawn pictures as files. */
public final class Png {
  private Png() {}

  public static AtomicFile.Content of(BufferedImage picture) {
    return out -> {
      // ImageIO's own choice of stream would need a temporary folder.
      try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        ImageIO.write(picture, "png", stream);
      }
    };
  }
}
