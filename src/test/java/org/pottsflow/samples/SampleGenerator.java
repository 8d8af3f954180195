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
    writePlate();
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

  private static void writePlate() throws IOException {
    Path plate = Files.createDirectories(IMAGES.resolve("plate"));
    for (int well = 1; well <= Well.COUNT; well++) {
      SampleFiles.writeGreyPng(new Well(well).draw(), plate.resolve("well-" + well + ".png"));
    }
    LabelFiles.write(new Well(1).seeds(), IMAGES.resolve("seeds/well-1.png"));
    SampleFiles.writeJpeg(
        SampleFiles.thumbnail(new Well(3).draw()),
        RESOURCES.resolve("samples/thumbnails/plate.jpg"));
  }
}
