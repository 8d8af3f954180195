package org.pottsflow.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.parallel.VectorApi;
import org.pottsflow.parallel.Workers;
import org.pottsflow.segmentation.measure.Blobs;

/** The seed models' building blocks, against closed forms. */
class FiltersTest {
  private static final Grid VOLUME = new Grid(41, 31, 15, new Spacing(1, 1, 2, "mm"));

  @Test
  void theFastLogarithmIsCloseToTheExactOne() {
    for (float value = 1e-12f; value < 1e12f; value *= 1.037f) {
      assertThat((double) Fields.log(value)).isCloseTo(Math.log(value), within(2e-4));
    }
  }

  @Test
  void blurringAPointSpreadsItEquallyInSpace() {
    float[] point = new float[VOLUME.size()];
    point[VOLUME.index(20, 15, 7)] = 1;
    float[] blurred = Blur.of(point, VOLUME, 2);
    float atOneSigma = blurred[VOLUME.index(20, 15, 7)] * (float) Math.exp(-0.5);
    assertThat(Fields.sum(blurred)).isCloseTo(1, within(1e-5));
    assertThat(blurred[VOLUME.index(22, 15, 7)]).isCloseTo(atOneSigma, within(1e-6f));
    assertThat(blurred[VOLUME.index(20, 13, 7)]).isCloseTo(atOneSigma, within(1e-6f));
    assertThat(blurred[VOLUME.index(20, 15, 8)]).isCloseTo(atOneSigma, within(1e-6f));
  }

  @Test
  void aBlurIsTheWeightedSumOfTheMirroredField() {
    Random random = new Random(3);
    for (int trial = 0; trial < 30; trial++) {
      Grid grid =
          new Grid(
              2 + random.nextInt(9), 2 + random.nextInt(14), 1 + random.nextInt(9), Spacing.PIXELS);
      float[] field = new float[grid.size()];
      for (int dot = 0; dot < 1 + 3 * trial; dot++) {
        field[random.nextInt(field.length)] = random.nextFloat();
      }
      double sigma = 0.5 + 1.5 * random.nextDouble();
      int radius = (int) Math.ceil(2.5 * sigma);
      int side = 2 * radius + 1;
      float[] expected = new float[field.length];
      for (int i = 0; i < field.length; i++) {
        double sum = 0;
        double weights = 0;
        for (int k = 0; k < side * side * side; k++) {
          int dx = k % side - radius;
          int dy = k / side % side - radius;
          int dz = k / (side * side) - radius;
          double weight = Math.exp(-(dx * dx + dy * dy + dz * dz) / (2 * sigma * sigma));
          int source =
              grid.index(
                  Fields.mirror(i % grid.width() + dx, grid.width()),
                  Fields.mirror(i / grid.width() % grid.height() + dy, grid.height()),
                  Fields.mirror(i / grid.sliceSize() + dz, grid.depth()));
          sum += weight * field[source];
          weights += weight;
        }
        expected[i] = (float) (sum / weights);
      }
      assertThat(Blur.of(field, grid, sigma)).containsExactly(expected, within(1e-5f));
    }
  }

  @Test
  void blocksAreCubesInSpaceAndKeepARamp() {
    Grid grid = new Grid(40, 24, 12, VOLUME.spacing());
    Blocks blocks = Blocks.withEdge(grid, 4);
    assertThat(blocks.coarse().describe()).isEqualTo("10 x 6 x 6");
    float[] ramp = new float[grid.size()];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i;
    }
    int inside = grid.index(17, 9, 6);
    assertThat(blocks.interpolate(blocks.average(ramp))[inside]).isCloseTo(inside, within(0.01f));
  }

  @Test
  void aGeodesicAddsItsLengthAndTheWallsThatItMustCross() {
    Phantom wall = new Phantom(VOLUME, (x, y, z) -> x == 30 ? 2 : 1);
    float[] start = Fields.filled(VOLUME.size(), 1e9f);
    start[VOLUME.index(20, 15, 7)] = 0;
    try (Workers workers = new Workers(1)) {
      float[] distance =
          new Geodesics(new float[][] {wall.levels(0, 0, 100)}, VOLUME, 1, workers)
              .distances(start);
      assertThat(distance[VOLUME.index(0, 15, 7)]).isEqualTo(20);
      assertThat(distance[VOLUME.index(20, 15, 0)]).isEqualTo(14);
      assertThat(distance[VOLUME.index(25, 10, 7)]).isCloseTo(7.071f, within(1e-3f));
      assertThat(distance[VOLUME.index(40, 15, 7)]).isCloseTo(218, within(0.1f));
    }
  }

  @Test
  void aTrendIsTheQuadraticWithoutTheStep() {
    Phantom halves = new Phantom(VOLUME, (x, y, z) -> x < 20 ? 1 : 2);
    Phantom.Paint quadratic =
        (id, x, y, random) -> (x - 9) * (x - 9) / 400.0 + x * y / 900.0 - y / 20.0;
    float[] smooth = halves.channel(quadratic);
    float[] trend =
        Trend.of(
            halves.channel((id, x, y, random) -> 5 * id + quadratic.at(id, x, y, random)), VOLUME);
    float mean = Fields.mean(smooth);
    for (int i = 0; i < trend.length; i += 7) {
      assertThat(trend[i]).as("voxel %d", i).isCloseTo(smooth[i] - mean, within(0.15f));
    }
  }

  @Test
  void everyMatrixProductGivesTheBitsOfTheDefinition() {
    Random random = new Random(2);
    for (MatrixProduct product :
        List.of(
            new ScalarProduct(),
            VectorApi.load(MatrixProduct.class, "VectorProduct").orElseThrow())) {
      for (int trial = 0; trial < 20; trial++) {
        float[][] left = randomMatrix(1 + random.nextInt(9), 1 + random.nextInt(11), random);
        float[][] right = randomMatrix(left[0].length, 1 + random.nextInt(200), random);
        float[][] expected = new float[left.length][right[0].length];
        for (int row = 0; row < left.length; row++) {
          for (int k = 0; k < right.length; k++) {
            for (int column = 0; column < right[0].length; column++) {
              expected[row][column] += left[row][k] * right[k][column];
            }
          }
        }
        float[][] out = randomMatrix(left.length, right[0].length, random);
        product.multiply(left, right, out);
        assertThat(out).isDeepEqualTo(expected);
      }
    }
  }

  private static float[][] randomMatrix(int rows, int columns, Random random) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int column = 0; column < columns; column++) {
        row[column] = (float) random.nextGaussian();
      }
    }
    return matrix;
  }

  @Test
  void derivativesOfAQuadraticArePerUnitLength() {
    float[] field = new float[VOLUME.size()];
    for (int i = 0; i < field.length; i++) {
      int z = i / VOLUME.sliceSize();
      field[i] = 3 * (i % 41) + 2 * z * 2 * z;
    }
    int at = VOLUME.index(20, 15, 7);
    assertThat(Derivatives.along(field, VOLUME, 0)[at]).isEqualTo(3);
    assertThat(Derivatives.along(field, VOLUME, 1)[at]).isZero();
    assertThat(Derivatives.along(field, VOLUME, 2)[at]).isEqualTo(28);
    assertThat(Derivatives.twiceAlong(field, VOLUME, 2)[at]).isEqualTo(2);
  }

  @Test
  void theEigenvaluesOfATensorAreThoseOfItsMatrix() {
    float[][] flat = {{5, 2}, {2, 2}};
    assertThat(SymmetricTensor.extremeEigenvalues(1, 2, (a, b) -> new float[] {flat[a][b]}))
        .isDeepEqualTo(new float[][] {{6}, {1}});
    // A sheet across the diagonal has the eigenvalues 3, 0 and 0.
    assertThat(SymmetricTensor.extremeEigenvalues(1, 3, (a, b) -> new float[] {1})[0][0])
        .isCloseTo(3, within(1e-5f));
  }

  @Test
  void theDistanceTransformIsTheLeastDistanceToAnyOutsideVoxel() {
    Random random = new Random(4);
    Grid grid = new Grid(13, 9, 4, new Spacing(1, 1.5, 3, "mm"));
    for (int trial = 0; trial < 20; trial++) {
      Set<Integer> outside =
          random.ints(1 + trial, 0, grid.size()).boxed().collect(Collectors.toSet());
      float[] distance = DistanceTransform.of(grid, i -> !outside.contains(i));
      for (int i = 0; i < distance.length; i++) {
        int[] p = Blobs.position(grid, i);
        double least =
            outside.stream()
                .map(other -> Blobs.position(grid, other))
                .mapToDouble(
                    q ->
                        new Vector3(p[0] - q[0], 1.5 * (p[1] - q[1]), 3.0 * (p[2] - q[2])).length())
                .min()
                .orElseThrow();
        assertThat((double) distance[i]).as("voxel %d", i).isCloseTo(least, within(1e-4));
      }
    }
  }
}
