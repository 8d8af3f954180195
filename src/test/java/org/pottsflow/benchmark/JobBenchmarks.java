package org.pottsflow.benchmark;

import static org.pottsflow.benchmark.Benchmarks.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.Samples;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

/** Whole jobs from seeds: what the default stop gives up, and what the costs take. */
final class JobBenchmarks {
  private static final SolverSettings THOROUGH =
      SolverSettings.DEFAULT.withGap(1e-5).withMaxIterations(100_000);

  private record Input(Path image, Path seeds, SeedModel model) {}

  private JobBenchmarks() {}

  static void defaultStop() throws IOException {
    List<Input> inputs = inputs();
    double worst = 1;
    double costs = 0;
    double solving = 0;
    int unfinished = 0;
    for (Input input : inputs) {
      Image image = AnyFiles.read(input.image());
      Settings settings = Settings.DEFAULT;
      Job job =
          new Job(image, new SeedFile(input.seeds()).read(image.grid()), input.model(), settings);
      Segmentation thorough =
          new Segmenter(image).segment(job.withSettings(settings.withSolver(THOROUGH)));
      Segmentation quick = new Segmenter(image).segment(job);
      byte[] a = quick.labels().slots();
      byte[] b = thorough.labels().slots();
      worst =
          Math.min(
              worst,
              (double) IntStream.range(0, a.length).filter(i -> a[i] == b[i]).count() / a.length);
      unfinished += thorough.stopReason().converged() ? 0 : 1;
      costs += quick.costSeconds();
      solving += quick.solveSeconds() - quick.costSeconds();
    }
    print(
        "default stop, %d images: at worst %.2f%% of pixels as at a gap of 1e-5 (target 99.5)",
        inputs.size(), 100 * worst);
    print("  %d of the thorough runs ended at their iteration limit", unfinished);
    print(
        "  mean time: cost model %.0f ms, solver %.0f ms",
        1e3 * costs / inputs.size(), 1e3 * solving / inputs.size());
  }

  /** Whole jobs on all threads and on one, while other work leaves them one core. */
  static void besideBusyCore() {
    AtomicBoolean busy = new AtomicBoolean(true);
    for (int core = 1; core < Workers.count(0); core++) {
      new Thread(() -> spin(busy)).start();
    }
    try {
      Job strokes = BenchmarkScene.withStrokes(new Grid(1224, 817));
      Job small = BenchmarkScene.withStrokes(new Grid(539, 359));
      compareThreads("1 megapixel from strokes", strokes);
      compareThreads("0.2 megapixels from strokes", small);
      compareThreads("0.2 megapixels in clusters", small.withSource(new ClusterSource()));
    } finally {
      busy.set(false);
    }
  }

  private static void spin(AtomicBoolean busy) {
    for (SplittableRandom work = new SplittableRandom(0); busy.get(); ) {
      var unused = work.nextLong();
    }
  }

  private static void compareThreads(String name, Job job) {
    double[][] nanos = new double[2][21];
    for (int round = -nanos[0].length; round < nanos[0].length; round++) {
      for (int threads = 0; threads < 2; threads++) {
        Job chosen =
            job.withSettings(
                job.settings().withSolver(job.settings().solver().withThreads(threads)));
        nanos[threads][Math.max(0, round)] =
            Benchmarks.median(1, () -> new Segmenter(job.image()).segment(chosen));
      }
    }
    print(
        "beside a busy core, %s: %.0f ms, %.2fx the time of one thread (target 1 at most)",
        name,
        Benchmarks.median(nanos[0]) / 1e6,
        Benchmarks.median(nanos[0]) / Benchmarks.median(nanos[1]));
  }

  /** The folders that the properties name, paired by file stem, or else the samples. */
  private static List<Input> inputs() throws IOException {
    List<Input> inputs = new ArrayList<>();
    String images = System.getProperty("images", "");
    if (images.isEmpty()) {
      for (Samples sample : Samples.values()) {
        inputs.add(new Input(sample.image(), sample.seeds(), sample.model()));
      }
      return inputs;
    }
    try (Stream<Path> files = Files.list(Path.of(images))) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", ".png");
        inputs.add(new Input(file, Path.of(System.getProperty("seeds"), name), new ObjectModel()));
      }
    }
    return inputs;
  }
}
