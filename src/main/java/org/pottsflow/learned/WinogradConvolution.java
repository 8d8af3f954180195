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

  private static final float[][] FROM_INPUT = {
    {4, 0, -5, 0, 1, 0},
    {0, -4, -4, 1, 1, 0},
    {0, 4, -4, -1, 1, 0},
    {0, -2, -1, 2, 1, 0},
    {0, 2, -1, -2, 1, 0},
    {0, 4, 0, -5, 0, 1}
  };

  /** In 24ths. */
  private static final float[][] FROM_KERNEL = {
    {6, 0, 0}, {-4, -4, -4}, {-4, 4, -4}, {1, 2, 4}, {1, -2, 4}, {0, 0, 24}
  };

  private static final float[][] TO_OUTPUT = {
    {1, 1, 1, 1, 1, 0}, {0, 1, -1, 2, -2, 0}, {0, 1, 1, 4, 4, 0}, {0, 1, -1, 8, -8, 1}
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

    /** By band, input and term. */
    private final float[][][][] sums;

    private final float[][] taps;

    /** By term and output. */
    private final float[][][] products;

    private final float[][] rows;

    Pieces(FeatureMap input, FeatureMap output, int bands) {
      this.input = input;
      this.output = output;
      this.bands = bands;
      width = input.width();
      sums = new float[bands][input.channels()][TERMS][width];
      taps = Matrices.withOnes(3 * input.channels(), bands * width);
      products = new float[TERMS][output.channels()][bands * width];
      rows = new float[BAND][bands * width];
    }

    @Override
    public void accept(int piece) {
      int top = piece * bands * BAND;
      for (int band = 0; band < bands; band++) {
        sumRows(top + band * BAND - 1, sums[band]);
      }
      for (int term = 0; term < TERMS; term++) {
        gather(term);
        Matrices.multiply(weights[term], taps, products[term]);
      }
      for (int channel = 0; channel < output.channels(); channel++) {
        write(top, channel);
      }
    }

    private void sumRows(int first, float[][][] out) {
      float[][] lines = new float[TERMS][];
      for (int channel = 0; channel < out.length; channel++) {
        for (int k = 0; k < TERMS; k++) {
          lines[k] = input.rowOrZeros(first + k)[channel];
        }
        Matrices.multiply(FROM_INPUT, lines, out[channel]);
      }
    }

    private void gather(int term) {
      for (int tap = 0; tap < taps.length - 1; tap++) {
        for (int band = 0; band < bands; band++) {
          Convolution.copy(sums[band][tap / 3][term], tap % 3 - 1, 1, taps[tap], band * width);
        }
      }
    }

    private void write(int top, int channel) {
      float[][] terms = new float[TERMS][];
      for (int term = 0; term < TERMS; term++) {
        terms[term] = products[term][channel];
      }
      Matrices.multiply(TO_OUTPUT, terms, rows);
      for (float[] row : rows) {
        Fields.rectify(row);
      }
      for (int k = 0; k < Math.min(bands * BAND, output.height() - top); k++) {
        System.arraycopy(rows[k % BAND], k / BAND * width, output.row(top + k)[channel], 0, width);
      }
    }
  }
}
