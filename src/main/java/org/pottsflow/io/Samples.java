package org.pottsflow.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;

/** The generated images that come inside the jar, each with seeds and the model that suits it. */
public enum Samples {
  STILL_LIFE(
      "Still life",
      "A colour scene. One stroke marks each fruit.",
      new ObjectModel(),
      "still-life.jpg",
      "still-life.png"),
  CELLS(
      "Cells",
      "16-bit fluorescence. A few marked cells find all the others.",
      new AppearanceModel(),
      "cells.tif",
      "cells.png"),
  CITRUS_SCAN(
      "Citrus scan",
      "A calibrated 3D stack. Strokes on three slices label them all.",
      new AppearanceModel(),
      "citrus-scan.tif",
      "citrus-scan.tif"),
  PLATE(
      "Plate",
      "A folder of six images. A few strokes count the nuclei in all.",
      new AppearanceModel(),
      "plate/well-1.png",
      "well-1.png") {
    @Override
    public List<String> otherImages() {
      return IntStream.rangeClosed(2, 6).mapToObj(well -> "plate/well-" + well + ".png").toList();
    }
  };

  private final String title;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Cost sources are immutable.
  private final SeedModel model;

  private final String imageName;
  private final String seedsName;

  Samples(String title, String description, SeedModel model, String imageName, String seedsName) {
    this.title = title;
    this.description = description;
    this.model = model;
    this.imageName = imageName;
    this.seedsName = seedsName;
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  public SeedModel model() {
    return model;
  }

  /** The rest of its folder, for a sample that is one. */
  public List<String> otherImages() {
    return List.of();
  }

  /** A 360 x 240 picture of the image, which costs no extraction. */
  public URL thumbnail() {
    return resource("thumbnails/" + imageName.replaceFirst("[./].*", "") + ".jpg");
  }

  /** The image as a file that lasts, so that a project saved on it opens later. */
  public Path image() {
    otherImages().forEach(name -> extract(name, imageName));
    return extract(imageName, imageName);
  }

  /** The seeds as a file, with their labels' names and colours. */
  public Path seeds() {
    return extract("seeds/" + seedsName, "seeds/" + seedsName);
  }

  private static URL resource(String name) {
    return requireNonNull(Samples.class.getResource("/org/pottsflow/samples/" + name), name);
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream source = resource(name).openStream()) {
      return source.readAllBytes();
    }
  }

  /** The folder is named after the content of {@code first}. */
  private static Path extract(String name, String first) {
    Path folder = UserFolder.path().resolve("samples");
    try {
      byte[] content = bytes(name);
      // A release that redraws a sample must leave the old file to the projects that use it.
      CRC32 checksum = new CRC32();
      checksum.update(bytes(first));
      Path file = folder.resolve(HexFormat.of().toHexDigits((int) checksum.getValue()));
      file = file.resolve(name);
      if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
        Files.createDirectories(file.getParent());
        AtomicFile.write(file, out -> out.write(content));
      }
      return file;
    } catch (IOException e) {
      throw new InputException(
          folder + ": the sample cannot be stored there; XDG_DATA_HOME chooses another folder", e);
    }
  }
}
