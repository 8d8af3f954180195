package org.pottsflow.potts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.VectorApi;
import org.pottsflow.parallel.Workers;

class KernelTest {
  private static final List<Kernel> KERNELS =
      List.of(new ScalarKernel(), VectorApi.load(Kernel.class, "VectorKernel").orElseThrow());
  private static final SolverSettings PLAIN = SolverSettings.PLAIN.withAde(0).withMaxIterations(21);

  @AutoClose private final Workers workers = new Workers(2);

  static Stream<Grid> grids() {
    return PottsProblems.awkwardGrids();
  }

  @Test
  void theSecondKernelIsTheVectorOne() {
    assertThat(KERNELS.get(1).name()).isEqualTo("vector");
  }

  @Test
  void aSolveNamesTheKernelThatDidMostOfIt() {
    ArrayProblem problem = PottsProblems.random(new Grid(40, 30), 3, 1);
    for (Kernel kernel : KERNELS) {
      PottsSolver solver = new PottsSolver(problem, PLAIN, context(kernel));
      solver.solve();
      assertThat(solver.kernel().mostUsed()).isEqualTo(kernel.name());
    }
  }

  /** The kernels are held to these two operators by the test after this one. */
  @ParameterizedTest
  @MethodSource("grids")
  void divergenceIsNegativeAdjointOfGradient(Grid grid) {
    Random random = new Random(grid.size());
    double[] u = random.doubles(grid.size()).toArray();
    double[][] q =
        Stream.generate(() -> random.doubles(grid.size()).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[][] gradient = NaiveScheme.gradient(grid, u);

    double inner = IntStream.range(0, 3).mapToDouble(axis -> dot(gradient[axis], q[axis])).sum();

    assertThat(dot(u, NaiveScheme.divergence(grid, q))).isCloseTo(-inner, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void bothKernelsFollowTheNaiveScheme(Grid grid) {
    Random random = new Random(grid.size());
    ArrayProblem problem = PottsProblems.random(grid, 2 + random.nextInt(5), random.nextLong());
    assertFollowsNaiveScheme(problem, random.nextDouble(), 0.5 + 6 * random.nextDouble());
  }

  @Test
  void bothKernelsFollowTheNaiveSchemeWith64Labels() {
    assertFollowsNaiveScheme(PottsProblems.random(new Grid(21, 6), 64, 1), 1, 3);
  }

  private void assertFollowsNaiveScheme(ArrayProblem problem, double alpha, double s) {
    NaiveScheme naive = new NaiveScheme(problem, alpha, s);
    double[] ade = IntStream.range(0, 21).mapToDouble(k -> naive.iterate()).toArray();
    for (Kernel kernel : KERNELS) {
      PottsSolver solver =
          new PottsSolver(problem, PLAIN.withAlpha(alpha).withS(s), context(kernel));
      solver.solve();
      double[][] u = PottsProblems.labelling(solver);
      double[][][] q = PottsProblems.spatialFlow(solver);
      for (int i = 0; i < u.length; i++) {
        assertThat(u[i]).as("%s u", kernel.name()).containsExactly(naive.u[i], within(1e-4));
        for (int axis = 0; axis < 3; axis++) {
          assertThat(q[i][axis])
              .as("%s q", kernel.name())
              .containsExactly(naive.q[i][axis], within(1e-4));
        }
      }
      assertThat(solver.trace().stream().mapToDouble(Progress::ade).toArray())
          .containsExactly(ade, within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("grids")
  void bothKernelsGiveTheSameBits(Grid grid) {
    assertSameBits(PottsProblems.random(grid, 3, 5));
    assertSameBits(PottsProblems.random(grid, 2, 6));
  }

  private void assertSameBits(ArrayProblem problem) {
    SolverSettings settings = SolverSettings.DEFAULT.withMaxIterations(24);
    PottsSolver scalar = new PottsSolver(problem, settings, context(KERNELS.get(0)));
    PottsSolver vector = new PottsSolver(problem, settings, context(KERNELS.get(1)));

    scalar.solve();
    vector.solve();

    assertThat(PottsProblems.labelling(vector)).isDeepEqualTo(PottsProblems.labelling(scalar));
    assertThat(vector.trace()).isEqualTo(scalar.trace());
  }

  private SolverContext context(Kernel kernel) {
    return new SolverContext(kernel, workers, SolverMemory.FRESH);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
