package org.pottsflow.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pottsflow.image.Image;
import org.pottsflow.io.export.LabelFiles;

/**
 * Redraws the samples and the icon. From the project's root: {@code mvn -q -Dquick test-compile
 * exec:exec@samples}.
 */
public final class SampleGenerator {
  private static final Path IMAGES = Path.of("images");
  private static final Path RESOURCES = Path.of("src/main/resources/org/pottsflow");

  private SampleGenerator() {}

  public static void main(String[] arguments) throws IOException {
    write(new StillLife(), "still-life", "jpg");
    write(new Cells(), "cells", "tif");
    write(new CitrusScan(), "citrus-scan", "tif");
    byte[] icon = Icon.png();
    Files.write(RESOURCES.resolve("icon.png"), icon);
    Files.write(Path.of("packaging/icon.ico"), Icon.ico(icon));
    Files.write(Path.of("packaging/icon.icns"), Icon.icns(icon));
  }

  private static void write(SampleScene scene, String stem, String extension) throws IOException {
    Image image = scene.draw();
    Path file = IMAGES.resolve(stem + "." + extension);
    if (image.isRgb()) {
      SampleFiles.writeJpeg(SampleFiles.asShown(image), file);
    } else {
      SampleFiles.writeTiff(image, file);
    }
    String seeds = stem + (image.grid().isVolume() ? ".tif" : ".png");
    LabelFiles.write(scene.seeds(), IMAGES.resolve("seeds").resolve(seeds));
    SampleFiles.writeJpeg(
        SampleFiles.thumbnail(image), RESOURCES.resolve("samples/thumbnails/" + stem + ".jpg"));
  }
}
