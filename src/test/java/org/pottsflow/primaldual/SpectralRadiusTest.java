package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralRadiusTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 600})
  void theBoundIsJustAboveTheCrowdedSpectrumOfDifferences(int n) {
    double rho = 2 + 2 * Math.cos(Math.PI / n);

    assertThat(SpectralRadius.upperBound(SaddlePointProblems.denoising(new double[n], 1).a()))
        .isBetween(rho, 1.0102 * rho);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 90})
  void theAssignmentMatrixHasRadiusTwoN(int n) {
    assertThat(SpectralRadius.upperBound(new RowAndColumnSums(n))).isBetween(2.0 * n, 2.0203 * n);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void oneLargeEigenvalueAmongManyIsFoundAtAnyScale(double scale) {
    double[][] diagonal = new double[300][300];
    for (int i = 0; i < 300; i++) {
      diagonal[i][i] = scale * (i == 77 ? 1.02 : 1);
    }

    assertThat(SpectralRadius.upperBound(LinearOperator.of(diagonal)) / (scale * scale))
        .isBetween(1.02 * 1.02, 1.051);
  }

  @Test
  void theZeroMatrixHasRadiusZero() {
    assertThat(SpectralRadius.upperBound(LinearOperator.of(new double[2][3]))).isZero();
  }
}
