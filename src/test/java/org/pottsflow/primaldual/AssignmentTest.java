package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssignmentTest {
  private final Random random = new Random(7);

  @ParameterizedTest
  @EnumSource(StepRule.class)
  void everyKindOfMatrixGetsThePermutationOfAnExactSearch(StepRule rule) {
    Map<String, ToDoubleBiFunction<Integer, Integer>> kinds =
        Map.of(
            "uniform", (i, j) -> 10 * random.nextDouble(),
            "equal", (i, j) -> 3,
            "ties", (i, j) -> random.nextInt(3),
            "products", (i, j) -> i * j / 250.0,
            "distances", (i, j) -> -Math.abs(i - 0.75 * j),
            "tiny", (i, j) -> 1e-300 * random.nextGaussian(),
            "huge", (i, j) -> 1e307 * (2 * random.nextDouble() - 1),
            "offset", (i, j) -> 1e12 * i + random.nextInt(50),
            "forbidden", (i, j) -> j > i + 1 || j < i - 2 ? -1e30 : random.nextDouble(),
            "near ties", (i, j) -> random.nextInt(2) + 1e-11 * random.nextInt(9));
    for (String kind : kinds.keySet().stream().sorted().toList()) {
      for (int n : new int[] {1, 2, 3, 5, 8, 8, 11}) {
        double[][] c = matrix(n, kinds.get(kind));

        Assignment result =
            Assignment.maximize(c, rule, Assignment.PAPER_OPTIONS.withMaxIterations(3000));

        assertOptimal(kind + " " + n, c, result);
      }
    }
  }

  @Test
  void thePermutationIsOptimalEvenWhenTheSchemeIsCutShort() {
    for (int limit = 0; limit < 12; limit++) {
      double[][] c = matrix(10, (i, j) -> random.nextInt(20));

      Assignment result =
          Assignment.maximize(c, StepRule.CLASSIC, Options.DEFAULT.withMaxIterations(limit));

      assertThat(result.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
      assertOptimal("limit " + limit, c, result);
    }
  }

  @Test
  void onRandomBenefitsTheHeuristicAloneReachesTheOptimumManyTimesSooner() {
    double[][] c = matrix(100, (i, j) -> 10 * random.nextDouble());

    Assignment heuristic = Assignment.maximize(c);
    Assignment classic = Assignment.maximize(c, StepRule.CLASSIC, Assignment.PAPER_OPTIONS);

    assertThat(heuristic.fellBack()).isFalse();
    assertThat(heuristic.relaxedValue()).isCloseTo(heuristic.value(), within(1e-6));
    assertThat(heuristic.columns()).isEqualTo(classic.columns());
    assertThat(4 * heuristic.iterations()).isLessThan(classic.iterations());
  }

  @Test
  void onProductsTheHeuristicGivesWayToTheGuaranteedRule() {
    int[] heard = {0};
    Assignment result =
        Assignment.maximize(
            matrix(50, (i, j) -> (i + 1) * (j + 1) / 250.0),
            StepRule.HEURISTIC,
            Assignment.PAPER_OPTIONS.withListener(iterate -> heard[0] = iterate.number()));

    assertThat(result.fellBack()).isTrue();
    assertThat(result.stopReason()).isEqualTo(StopReason.STEP_LENGTH);
    assertThat(result.iterations()).isEqualTo(heard[0]).isLessThan(1000);
    // The rearrangement inequality
    assertThat(result.columns()).isEqualTo(IntStream.range(0, 50).boxed().toList());
    assertThat(result.relaxedValue()).isCloseTo(171.7, within(1e-6));
  }

  @Test
  void theOptimalRuleSettlesWhereTiesLeaveEveryEntryFree() {
    Assignment result =
        Assignment.maximize(
            matrix(30, (i, j) -> i + j), StepRule.OPTIMAL, Assignment.PAPER_OPTIONS);

    assertThat(result.stopReason()).isEqualTo(StopReason.STEP_LENGTH);
    assertThat(result.columns()).doesNotHaveDuplicates();
    assertThat(result.value()).isEqualTo(30 * 29);
  }

  @Test
  void badMatricesAreRefusedByName() {
    Map.of(
            "c must have 1 to", new double[0][],
            "c[0] must have 2 entries, but has 3", new double[2][3],
            "c[1][0] must be finite, but was NaN", new double[][] {{1, 2}, {Double.NaN, 3}})
        .forEach(
            (message, c) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Assignment.maximize(c))
                    .withMessageStartingWith(message));
  }

  private static void assertOptimal(String name, double[][] c, Assignment result) {
    List<Integer> rows = IntStream.range(0, c.length).boxed().toList();
    assertThat(result.columns()).as(name).containsExactlyInAnyOrderElementsOf(rows);
    BigDecimal best = bestBySubsets(c);
    BigDecimal found =
        rows.stream()
            .map(row -> new BigDecimal(c[row][result.columns().get(row)]))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(best.subtract(found))
        .as(name)
        .isLessThanOrEqualTo(best.abs().multiply(new BigDecimal("1e-15")));
  }

  /** The best sum for each set of columns given to the first rows, in exact arithmetic. */
  private static BigDecimal bestBySubsets(double[][] c) {
    BigDecimal[] best = new BigDecimal[1 << c.length];
    best[0] = BigDecimal.ZERO;
    for (int set = 1; set < best.length; set++) {
      for (int j = 0; j < c.length; j++) {
        if ((set >> j & 1) == 1) {
          BigDecimal sum =
              best[set ^ (1 << j)].add(new BigDecimal(c[Integer.bitCount(set) - 1][j]));
          best[set] = best[set] == null ? sum : best[set].max(sum);
        }
      }
    }
    return best[best.length - 1];
  }

  private static double[][] matrix(int n, ToDoubleBiFunction<Integer, Integer> entry) {
    return IntStream.range(0, n)
        .mapToObj(i -> IntStream.range(0, n).mapToDouble(j -> entry.applyAsDouble(i, j)).toArray())
        .toArray(double[][]::new);
  }
}
