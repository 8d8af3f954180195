package org.pottsflow.benchmark;

import static org.pottsflow.benchmark.Benchmarks.median;
import static org.pottsflow.benchmark.Benchmarks.print;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.Samples;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.tiled.RepeatedTiff;

/** The launcher, from its start to its exit. */
final class ProcessBenchmarks {
  private static final Path FOLDER = Path.of("target", "benchmark");

  private static final String LAUNCHER = "./pottsflow";

  private ProcessBenchmarks() {}

  static void startUp() throws IOException {
    String given = System.getProperty("image", "");
    Path image =
        given.isEmpty() ? write(BenchmarkScene.image(new Grid(539, 359)), "png") : Path.of(given);
    Runnable job = () -> segment(image, "--colors", "#261f0a,#93100a,#5f633b,#d9aa38");
    job.run(); // The first run may build the jar.
    print(
        "segment %s, whole process: %.2f s (target 2)", image.getFileName(), median(7, job) / 1e9);
  }

  static void largeImage() throws IOException {
    Job job = BenchmarkScene.withStrokes(new Grid(6000, 4000));
    Path image = write(job.image(), "jpg");
    Path seeds = FOLDER.resolve("seeds.png");
    LabelFiles.write(job.seeds(), seeds);
    double nanos = median(3, () -> segment(image, "--seeds", seeds));
    print(
        "24 megapixels, 4 labels, from seeds: within a 4 GB heap, whole process %.1f s",
        nanos / 1e9);
  }

  /**
   * The samples, each with its model. The property {@code earlier} names another launcher, which
   * then takes turns with this one.
   */
  static void samples() {
    String earlier = System.getProperty("earlier", "");
    for (Samples sample : Samples.values()) {
      List<Object> job =
          List.of(
              sample.image(),
              "--seeds",
              sample.seeds(),
              "--model",
              sample.model().name(),
              "-o",
              FOLDER.resolve("labels.tif"));
      double[][] nanos = new double[2][5];
      for (int round = 0; round < nanos[0].length; round++) {
        nanos[0][round] = median(1, () -> segment(LAUNCHER, "4g", job));
        nanos[1][round] = earlier.isEmpty() ? 0 : median(1, () -> segment(earlier, "4g", job));
      }
      print(
          "segment %s, whole process: %.2f s%s",
          sample.title(),
          median(nanos[0]) / 1e9,
          earlier.isEmpty()
              ? ""
              : String.format(
                  Locale.ROOT,
                  ", %.2fx as fast as the earlier one",
                  median(nanos[1]) / median(nanos[0])));
    }
  }

  /** Slides of two sizes in one small heap, with their objects. */
  static void tiles() throws IOException {
    double first = 0;
    for (int side : new int[] {6_400, 20_224}) {
      Path slide =
          RepeatedTiff.write(Files.createDirectories(FOLDER).resolve("slide.tif"), side, side);

      double nanos =
          median(
              1,
              () ->
                  segment(
                      LAUNCHER,
                      "300m",
                      List.of(
                          slide,
                          "--colors",
                          RepeatedTiff.COLORS,
                          "--background",
                          1,
                          "--objects",
                          FOLDER.resolve("objects.csv"),
                          "-o",
                          FOLDER.resolve("labels.tif"))));
      first = first == 0 ? nanos : first;
      print(
          "%d x %<d by tiles, in a heap of 300 MB: %.1f s, %.1fx the first",
          side, nanos / 1e9, nanos / first);
    }
  }

  private static void segment(Path image, String flag, Object value) {
    segment(LAUNCHER, "4g", List.of(image, flag, value, "-o", FOLDER.resolve("labels.png")));
  }

  private static void segment(String launcher, String memory, List<Object> job) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(launcher, "segment"), job.stream().map(String::valueOf))
                .toList());
    builder.environment().put("POTTSFLOW_MEMORY", memory);
    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.redirectError(ProcessBuilder.Redirect.INHERIT);
    try {
      Files.createDirectories(FOLDER);
      if (builder.start().onExit().join().exitValue() != 0) {
        throw new IllegalStateException("segmenting " + job.get(0) + " failed");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path write(Image image, String format) throws IOException {
    Grid grid = image.grid();
    BufferedImage picture =
        new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_RGB);
    for (int c = 0; c < 3; c++) {
      picture.getRaster().setSamples(0, 0, grid.width(), grid.height(), c, image.channel(c));
    }
    Path file = Files.createDirectories(FOLDER).resolve("scene." + format);
    ImageIO.write(picture, format, file.toFile());
    return file;
  }
}
