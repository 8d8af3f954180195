package org.pottsflow.benchmark;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.pottsflow.gui.WindowBenchmark;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.potts.WarmUp;

/** Prints the figures of docs/performance.md: all of them, or the parts that the arguments name. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "kernel",
          "scaling",
          "volume",
          "pair",
          "busy",
          "stop",
          "objects",
          "series",
          "surface",
          "start-up",
          "large",
          "processes",
          "tiles",
          "window");

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    print("Java %s, %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
    WarmUp.await(new Grid(2, 2));
    WarmUp.await(new Grid(2, 2, 2, Spacing.PIXELS));
    // Always in this order, because the window keeps its memory to the end.
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    for (String part : parts.stream().sorted(Comparator.comparing(PARTS::indexOf)).toList()) {
      switch (part) {
        case "kernel" -> IterationBenchmarks.kernel();
        case "scaling" -> IterationBenchmarks.scaling();
        case "volume" -> IterationBenchmarks.volume();
        case "pair" -> IterationBenchmarks.pairMemory();
        case "busy" -> JobBenchmarks.besideBusyCore();
        case "processes" -> ProcessBenchmarks.samples();
        case "tiles" -> ProcessBenchmarks.tiles();

        case "stop" -> JobBenchmarks.defaultStop();
        case "objects" -> ObjectBenchmarks.scaling();
        case "series" -> SeriesBenchmarks.scaling();
        case "surface" -> SurfaceBenchmarks.frames();
        case "start-up" -> ProcessBenchmarks.startUp();
        case "large" -> ProcessBenchmarks.largeImage();
        case "window" -> WindowBenchmark.main(new String[0]);
        default -> throw new IllegalArgumentException(part + " is none of " + PARTS);
      }
    }
  }

  /** The median time of some runs, in nanoseconds. */
  static double median(int runs, Runnable work) {
    double[] nanos = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      work.run();
      nanos[run] = (double) (System.nanoTime() - start);
    }
    return median(nanos);
  }

  public static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  @FormatMethod
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
