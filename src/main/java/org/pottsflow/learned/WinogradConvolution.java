package org.pottsflow.learned;

import java.util.function.IntConsumer;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.parallel.Workers;

/**
 * A rectified 3 × 3 convolution by Winograd's F(4, 3) along y (Lavin and Gray, 2016). A band of
 * four output rows takes six convolutions along x, of sums of its input rows, in place of twelve.
 */
final class WinogradConvolution implements NetworkLayer {
  private static final int BAND = 4;
  private static final int TERMS = 6;

  /** The factors of the four inner rows of a band's input in each term. */
  private static final float[][] FROM_INNER_ROWS = {
    {0, -5, 0, 1}, {-4, -4, 1, 1}, {4, -4, -1, 1}, {-2, -1, 2, 1}, {2, -1, -2, 1}, {4, 0, -5, 0}
  };

  /** That of the first row in the first term. The last row is once in the last term. */
  private static final float FROM_FIRST_ROW = 4;

  /** In 24ths. */
  private static final float[][] FROM_KERNEL = {
    {6, 0, 0}, {-4, -4, -4}, {-4, 4, -4}, {1, 2, 4}, {1, -2, 4}, {0, 0, 24}
  };

  /** The factors of the inner terms in each output row. The outer terms add to the outer rows. */
  private static final float[][] FROM_INNER_TERMS = {
    {1, 1, 1, 1}, {1, -1, 2, -2}, {1, 1, 4, 4}, {1, -1, 8, -8}
  };

  /** By term and output, and then by input and x, with the bias last. */
  private final float[][][] weights;

  /** From the weights of a {@link Convolution}. */
  WinogradConvolution(float[][] kernels) {
    int taps = kernels[0].length / 3;
    weights = new float[TERMS][kernels.length][taps + 1];
    for (int output = 0; output < kernels.length; output++) {
      for (int term = 0; term < TERMS; term++) {
        combine(kernels[output], FROM_KERNEL[term], weights[term][output]);
      }
      // Every output row holds the second term once.
      weights[1][output][taps] = kernels[output][3 * taps];
    }
  }

  private static void combine(float[] kernel, float[] factors, float[] out) {
    for (int tap = 0; tap < out.length - 1; tap++) {
      int top = tap + 6 * (tap / 3);
      out[tap] =
          (factors[0] * kernel[top] + factors[1] * kernel[top + 3] + factors[2] * kernel[top + 6])
              / 24;
    }
  }

  @Override
  public FeatureMap apply(FeatureMap input, Workers workers) {
    FeatureMap output = new FeatureMap(input.width(), input.height(), weights[0].length);
    int bands = (input.height() - 1) / BAND + 1;
    int together = Math.min(bands, (PIECE - 1) / input.width() + 1);
    FeatureMap.inRuns(
        (bands - 1) / together + 1, () -> new Pieces(input, output, together), workers);
    return output;
  }

  /** Computes a few bands at a time, laid side by side, for one thread. */
  private final class Pieces implements IntConsumer {
    private final FeatureMap input;
    private final FeatureMap output;
    private final int bands;
    private final int width;

    private final float[][] lines;

    /** By input and term. */
    private final float[][][] sums;

    private final float[][] taps;

    /** By term and output. */
    private final float[][][] products;

    private final float[][] rows;

    Pieces(FeatureMap input, FeatureMap output, int bands) {
      this.input = input;
      this.output = output;
      this.bands = bands;
      width = input.width();
      lines = new float[TERMS][bands * width];
      sums = new float[input.channels()][TERMS][bands * width];
      taps = Matrices.withOnes(3 * input.channels(), bands * width);
      products = new float[TERMS][output.channels()][bands * width];
      rows = new float[BAND][bands * width];
    }

    @Override
    public void accept(int piece) {
      int top = piece * bands * BAND;
      for (int channel = 0; channel < input.channels(); channel++) {
        sumRows(top - 1, channel);
      }
      for (int term = 0; term < TERMS; term++) {
        for (int channel = 0; channel < input.channels(); channel++) {
          gather(sums[channel][term], 3 * channel);
        }
        Matrices.multiply(weights[term], taps, products[term]);
      }
      for (int channel = 0; channel < output.channels(); channel++) {
        write(top, channel);
      }
    }

    private void sumRows(int first, int channel) {
      for (int k = 0; k < TERMS; k++) {
        for (int band = 0; band < bands; band++) {
          float[] row = input.rowOrZeros(first + band * BAND + k)[channel];
          System.arraycopy(row, 0, lines[k], band * width, width);
        }
      }
      float[][] out = sums[channel];
      for (int term = 0; term < TERMS; term++) {
        mixInner(FROM_INNER_ROWS[term], lines, out[term]);
      }
      Fields.addScaled(out[0], FROM_FIRST_ROW, lines[0]);
      Fields.addScaled(out[TERMS - 1], 1, lines[TERMS - 1]);
    }

    /** Sets three taps to a sum's left neighbours, itself and its right neighbours. */
    private void gather(float[] sum, int tap) {
      System.arraycopy(sum, 0, taps[tap], 1, sum.length - 1);
      taps[tap + 1] = sum;
      System.arraycopy(sum, 1, taps[tap + 2], 0, sum.length - 1);
      for (int start = 0; start < sum.length; start += width) {
        taps[tap][start] = 0;
        taps[tap + 2][start + width - 1] = 0;
      }
    }

    private void write(int top, int channel) {
      float[][] terms = new float[TERMS][];
      for (int term = 0; term < TERMS; term++) {
        terms[term] = products[term][channel];
      }
      for (int k = 0; k < BAND; k++) {
        mixInner(FROM_INNER_TERMS[k], terms, rows[k]);
      }
      Fields.addScaled(rows[0], 1, terms[0]);
      Fields.addScaled(rows[BAND - 1], 1, terms[TERMS - 1]);
      for (float[] row : rows) {
        Fields.rectify(row);
      }
      for (int k = 0; k < Math.min(bands * BAND, output.height() - top); k++) {
        System.arraycopy(rows[k % BAND], k / BAND * width, output.row(top + k)[channel], 0, width);
      }
    }
  }

  /** A weighted sum of the inner four of six rows. */
  private static void mixInner(float[] factors, float[][] rows, float[] out) {
    float[] a = rows[1];
    float[] b = rows[2];
    float[] c = rows[3];
    float[] d = rows[4];
    float fa = factors[0];
    float fb = factors[1];
    float fc = factors[2];
    float fd = factors[3];
    for (int x = 0; x < out.length; x++) {
      out[x] = fa * a[x] + fb * b[x] + fc * c[x] + fd * d[x];
    }
  }
}
