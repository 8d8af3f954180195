package org.pottsflow.benchmark;

import static org.pottsflow.benchmark.Benchmarks.median;
import static org.pottsflow.benchmark.Benchmarks.print;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.segmentation.Job;

/** The launcher, from its start to its exit, with a heap of 4 GB. */
final class ProcessBenchmarks {
  private static final Path FOLDER = Path.of("target", "benchmark");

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

  private static void segment(Path image, String flag, Object value) {
    Stream<Object> words =
        Stream.of("./pottsflow", "segment", image, flag, value, "-o", FOLDER.resolve("labels.png"));
    ProcessBuilder builder = new ProcessBuilder(words.map(String::valueOf).toList());
    builder.environment().put("POTTSFLOW_MEMORY", "4g");
    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.redirectError(ProcessBuilder.Redirect.INHERIT);
    try {
      Files.createDirectories(FOLDER);
      if (builder.start().onExit().join().exitValue() != 0) {
        throw new IllegalStateException("segmenting " + image + " failed");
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
