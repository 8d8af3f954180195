package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisPursuitTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1e-9, 1", "1e9, 1", "1, 1e-6", "1, 1e6"})
  void aSparseSignalIsRecoveredAtAnyScale(double signalScale, double matrixScale) {
    Random random = new Random(5);
    double[][] rows = new double[40][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Vectors.scaled(matrixScale, SaddlePointProblems.gaussian(random, 120));
    }
    double[] signal = new double[120];
    for (int k = 0; k < 5; k++) {
      signal[random.nextInt(120)] = signalScale * random.nextGaussian();
    }
    LinearOperator a = LinearOperator.of(rows);

    Solution solution = BasisPursuit.solve(a, SaddlePointProblems.times(a, signal));

    assertThat(solution.stopReason()).isEqualTo(StopReason.STEP_LENGTH);
    assertThat(solution.point().x()).containsExactly(signal, within(1e-7 * signalScale));
  }

  @Test
  void noMeasurementGivesZero() {
    LinearOperator a = SaddlePointProblems.gaussian(new Random(6), 2, 5);

    assertThat(BasisPursuit.solve(a, new double[2]).point().x()).containsOnly(0);
  }
}
