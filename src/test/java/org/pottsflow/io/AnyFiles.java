package org.pottsflow.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;

/**
 * What tests do with files through libraries that know only the real disk, for a path on any file
 * system.
 */
public final class AnyFiles {
  private AnyFiles() {}

  /** Java's own reader is used, since the order of the plug-ins that read TIFF changes by run. */
  public static BufferedImage readPicture(Path file) throws IOException {
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      List<ImageReader> readers = new ArrayList<>();
      ImageIO.getImageReaders(in).forEachRemaining(readers::add);
      readers.sort(Comparator.comparing(reader -> !reader.getClass().getModule().isNamed()));
      readers.get(0).setInput(in);
      return readers.get(0).read(0);
    }
  }

  public static void writePicture(BufferedImage picture, String format, Path file)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      assertThat(ImageIO.write(picture, format, out)).isTrue();
    }
  }

  public static void saveWithImageJ(ImagePlus image, Path file) {
    try {
      Path real = Files.createTempFile("pottsflow", ".tif");
      assertThat(new FileSaver(image).saveAsTiff(real.toString())).isTrue();
      Files.write(file, Files.readAllBytes(real));
      Files.delete(real);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ImagePlus openWithImageJ(Path file) {
    try {
      Path real =
          Files.write(
              Files.createTempFile(
                  "pottsflow", String.valueOf(file.getFileName()).replaceFirst("^[^.]*", "")),
              Files.readAllBytes(file));
      ImagePlus image = new Opener().openImage(real.toString());
      Files.delete(real);
      return image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> names(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Image read(Path file) {
    return ImageSource.open(file).read();
  }

  public static Image read(Path file, int frame) {
    return read(file, ImageChoice.FIRST.withFrame(frame));
  }

  public static Image read(Path file, ImageChoice choice) {
    return ImageSource.open(file, choice).read();
  }

  public static ImageHeader header(Path file) {
    return ImageSource.open(file).header();
  }
}
