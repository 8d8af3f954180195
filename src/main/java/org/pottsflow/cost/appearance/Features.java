package org.pottsflow.cost.appearance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.SymmetricTensor;
import org.pottsflow.image.Grid;

/** The features that every {@link Octave} gives. */
final class Features {
  private Features() {}

  static List<Feature> of(Octave octave) {
    List<Feature> features = new ArrayList<>();
    for (int c = 0; c < octave.channels().size(); c++) {
      features.addAll(List.of(new Value(c), new LocalContrast(c), new Hessian(c)));
    }
    features.add(new StructureTensor());

    features.add(new Texture(0));
    features.add(new Texture(Math.min(1, octave.textures().size() - 1)));
    return features;
  }

  /** A channel's smoothed value. */
  record Value(int channel) implements Feature {
    @Override
    public int margin() {
      return 0;
    }

    @Override
    public List<float[]> compute(Octave octave) {
      return List.of(octave.channels().get(channel));
    }
  }

  /** A channel less the mean of its surroundings, which uneven light changes little. */
  record LocalContrast(int channel) implements Feature {
    private static final double SIGMA = 3;

    @Override
    public int margin() {
      return Blur.margin(SIGMA);
    }

    @Override
    public List<float[]> compute(Octave octave) {
      float[] values = octave.channels().get(channel);
      float[] contrast = Blur.of(values, octave.grid(), SIGMA);
      Fields.addScaled(contrast, -1, values);
      return List.of(contrast);
    }
  }

  /** The extreme curvatures of a channel, which mark ridges and spots in any direction. */
  record Hessian(int channel) implements Feature {
    @Override
    public int margin() {
      return 1 + Blur.margin(Octave.SIGMA);
    }

    @Override
    public List<float[]> compute(Octave octave) {
      Grid grid = octave.grid();
      float[] values = Blur.of(octave.channels().get(channel), grid, Octave.SIGMA);
      return List.of(
          SymmetricTensor.extremeEigenvalues(
              grid.size(),
              grid.axes(),
              (a, b) ->
                  a == b
                      ? Derivatives.twiceAlong(values, grid, a)
                      : Derivatives.along(Derivatives.along(values, grid, b), grid, a)));
    }
  }

  /** The gradient's length, and its spread along and across the main direction nearby. */
  record StructureTensor() implements Feature {
    private static final double SIGMA = 2;

    @Override
    public int margin() {
      return 1 + Blur.margin(SIGMA);
    }

    @Override
    public List<float[]> compute(Octave octave) {
      Grid grid = octave.grid();
      int axes = grid.axes();
      float[][][] products = new float[axes][axes][];
      for (float[] channel : octave.channels()) {
        float[][] gradient = new float[axes][];
        Arrays.setAll(gradient, axis -> Derivatives.along(channel, grid, axis));
        for (int a = 0; a < axes; a++) {
          for (int b = a; b < axes; b++) {
            products[a][b] = products[a][b] == null ? new float[grid.size()] : products[a][b];
            Fields.addProducts(products[a][b], 1, gradient[a], gradient[b]);
          }
        }
      }
      float[][] spread =
          SymmetricTensor.extremeEigenvalues(
              grid.size(), axes, (a, b) -> Blur.of(products[a][b], grid, SIGMA));
      float[] squares = products[0][0];
      for (int a = 1; a < axes; a++) {
        Fields.addScaled(squares, 1, products[a][a]);
      }
      return List.of(Fields.roots(squares), Fields.roots(spread[0]), Fields.roots(spread[1]));
    }
  }

  /** The mean strength of the detail of one finer level. */
  record Texture(int level) implements Feature {
    private static final double SIGMA = 1.5;

    @Override
    public int margin() {
      return Blur.margin(SIGMA);
    }

    @Override
    public List<float[]> compute(Octave octave) {
      return List.of(Blur.of(octave.textures().get(level), octave.grid(), SIGMA));
    }
  }
}
