package org.pottsflow.benchmark;

import static org.pottsflow.benchmark.Benchmarks.median;
import static org.pottsflow.benchmark.Benchmarks.print;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.ArrayProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * The time of one plain iteration, which visits every pixel, with its share of measuring the gap.
 */
final class IterationBenchmarks {
  private static final Grid MEGAPIXEL = new Grid(1224, 817);
  private static final SolverSettings ENDLESS =
      SolverSettings.PLAIN.withAde(0).withMaxIterations(Integer.MAX_VALUE);
  private static final Workers ONE = new Workers(1);
  private static final Workers TWO = new Workers(2);
  private static final int ROUNDS = 31;

  /** Some iterations, the pixels times labels times iterations in them, and their memory. */
  private record Sweep(Runnable work, double updates, double bytes) {}

  private IterationBenchmarks() {}

  static void kernel() {
    ArrayProblem problem = noise(MEGAPIXEL, 4);
    requireSameIterates(noise(new Grid(101, 67), 4));
    OnePassPerFormula yardstick = new OnePassPerFormula(problem, ENDLESS.alpha(), ENDLESS.s());
    Sweep simple = new Sweep(yardstick::iterate, 4.0 * MEGAPIXEL.size(), 0);
    double[] nanos = time(simple, sweep(problem, ONE), sweep(problem, TWO));
    print("plain iteration, 1 megapixel, 4 labels, in ns for each pixel and label:");
    print(
        "  one pass per formula %.2f, one thread %.2f, two threads %.2f",
        nanos[0], nanos[1], nanos[2]);
    print(
        "  two threads: %.1fx the former (target 10), %.2fx one thread (target 1.6)",
        nanos[0] / nanos[2], nanos[1] / nanos[2]);

    // An iteration reads u, p, ρ and q and writes all but ρ; p_s and μ are shared by the labels.
    double bytes = Float.BYTES * (9 + 3 / 4.0);
    double bandwidth = bandwidth();
    print(
        "  memory moves %.0f GB/s, so one pass for each iteration takes at least %.2f ns",
        bandwidth, bytes / bandwidth);
  }

  static void scaling() {
    Sweep base = sweep(noise(MEGAPIXEL, 4), TWO);
    Sweep pixels = sweep(noise(new Grid(3873, 2582), 4), TWO);
    Sweep labels = sweep(noise(MEGAPIXEL, 40), TWO);
    double[] nanos = time(base, pixels, labels);
    print("from 1 megapixel and 4 labels (target 12 at most):");
    print(
        "  ten times the pixels: time %.1fx, memory %.1fx",
        10 * nanos[1] / nanos[0], pixels.bytes() / base.bytes());
    print(
        "  ten times the labels: time %.1fx, memory %.1fx",
        10 * nanos[2] / nanos[0], labels.bytes() / base.bytes());
  }

  static void volume() {
    Sweep flat = sweep(noise(new Grid(4096, 2048), 3), TWO);
    double[] nanos = time(flat, sweep(noise(new Grid(256, 256, 128, Spacing.PIXELS), 3), TWO));
    print(
        "256 x 256 x 128, 3 labels: %.2f ns, %.2fx the %.2f ns of 4096 x 2048 (target 2 at most)",
        nanos[1], nanos[1] / nanos[0], nanos[0]);
  }

  /** What a solver holds with two labels, beside what it would with the planes of both. */
  static void pairMemory() {
    for (Grid grid : List.of(new Grid(4096, 2048), new Grid(256, 256, 128, Spacing.PIXELS))) {
      ArrayProblem problem = noise(grid, 2);
      double pair = heldBy(() -> new PottsSolver(problem, SolverSettings.DEFAULT, TWO));
      double both = heldBy(() -> new PottsSolver(problem, SolverSettings.PLAIN, TWO));
      print(
          "two labels, %s: %.1f bytes a voxel, %.0f%% of --plain's (target 60)",
          grid.describe(), pair / grid.size(), 100 * pair / both);
    }
  }

  private static double heldBy(Supplier<PottsSolver> make) {
    long before = usedHeap();
    PottsSolver solver = make.get();
    try {
      return (double) (usedHeap() - before);
    } finally {
      Reference.reachabilityFence(solver);
    }
  }

  private static Sweep sweep(ArrayProblem problem, Workers workers) {
    long before = usedHeap();
    PottsSolver solver = new PottsSolver(problem, ENDLESS, workers);
    double bytes = (double) (usedHeap() - before);
    Runnable work = () -> solver.advance(Integer.MAX_VALUE);
    work.run();
    double updates = (double) solver.trace().size() * problem.grid().size() * problem.labelCount();
    return new Sweep(work, updates, bytes);
  }

  /** Each one's median time for an update. They take turns, so a busy moment slows them alike. */
  private static double[] time(Sweep... sweeps) {
    double[][] nanos = new double[sweeps.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < sweeps.length; i++) {
        nanos[i][round] = median(1, sweeps[i].work()) / sweeps[i].updates();
      }
    }
    return Arrays.stream(nanos).mapToDouble(Benchmarks::median).toArray();
  }

  private static void requireSameIterates(ArrayProblem problem) {
    OnePassPerFormula yardstick = new OnePassPerFormula(problem, ENDLESS.alpha(), ENDLESS.s());
    try (Workers workers = new Workers(1)) {
      PottsSolver solver = new PottsSolver(problem, ENDLESS.withMaxIterations(30), workers);
      solver.solve();
      if (solver.trace().stream()
          .anyMatch(step -> Math.abs(step.ade() / yardstick.iterate() - 1) > 1e-3)) {
        throw new IllegalStateException("the yardstick does not run the same scheme");
      }
    }
  }

  /** Bytes read and written in a nanosecond, by two threads that update large arrays in place. */
  private static double bandwidth() {
    float[][] arrays = new float[2][64 << 20];
    double nanos = median(21, () -> TWO.run(2, i -> increment(arrays[i])));
    return 4.0 * Float.BYTES * arrays[0].length / nanos;
  }

  private static void increment(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i]++;
    }
  }

  private static ArrayProblem noise(Grid grid, int labels) {
    SplittableRandom random = new SplittableRandom(1);
    float[][] costs = new float[labels][grid.size()];
    for (float[] cost : costs) {
      for (int x = 0; x < cost.length; x++) {
        cost[x] = random.nextFloat();
      }
    }
    float[] mu = new float[grid.size()];
    Arrays.fill(mu, 0.5f);
    return new ArrayProblem(grid, costs, mu);
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
