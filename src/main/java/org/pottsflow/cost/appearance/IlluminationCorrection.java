package org.pottsflow.cost.appearance;

import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Trend;
import org.pottsflow.image.Grid;

/**
 * One channel as it would be under even light. Where contrast grows with the light, as with a
 * vignette, it is divided by the light. Where it does not, as with haze, the light is subtracted.
 */
final class IlluminationCorrection {
  private static final int CELLS = 6000;

  /** Cells grow with the noise, so that a step between two things still stands out from it. */
  private static final double CELL_OVER_SIGMA = 5;

  /** The value of darkness is at most this, so that a black background still has a logarithm. */
  private static final float DARKNESS = -0.1f;

  private final float[] channel;

  /** Each channel of an image, corrected. */
  static float[][] evenlyLit(CoarseImage image) {
    return IntStream.range(0, image.means().length)
        .mapToObj(c -> new IlluminationCorrection(image, c).channel)
        .toArray(float[][]::new);
  }

  private IlluminationCorrection(CoarseImage image, int index) {
    channel = image.means()[index].clone();

    if (image.source().isChroma(index)) {
      return;
    }
    double edge =
        Math.max(Blocks.edgeFor(image.grid(), CELLS), CELL_OVER_SIGMA * image.noiseSigma());
    Blocks cells = Blocks.withEdge(image.grid(), edge);
    float[] coarse = cells.average(channel);
    float darkness = Math.min(DARKNESS, image.source().zero(index));
    float[] logarithms = new float[coarse.length];
    for (int i = 0; i < coarse.length; i++) {
      logarithms[i] = (float) Math.log(Math.max(DARKNESS / -2, coarse[i] - darkness));
    }
    float[] light = Trend.of(logarithms, cells.coarse());
    if (contrastFollows(light, coarse, cells.coarse())) {
      for (int i = 0; i < light.length; i++) {
        light[i] = (float) Math.exp(-light[i]);
      }
      scale(cells.interpolate(light), darkness);
    } else {
      Fields.addScaled(channel, -1, cells.interpolate(Trend.of(coarse, cells.coarse())));
    }
  }

  /** Whether the squared differences are more even after division by the light than before. */
  private static boolean contrastFollows(float[] logLight, float[] values, Grid grid) {
    // The light's logarithm has a mean of 0, so this sum says on which side the contrast lies once
    // half of the light is divided out.
    double halfway = 0;
    for (int i = 1; i < values.length; i++) {
      double difference = i % grid.width() == 0 ? 0 : values[i] - values[i - 1];
      halfway += logLight[i] * difference * difference * Math.exp(-logLight[i]);
    }
    return halfway > 0;
  }

  private void scale(float[] gain, float darkness) {
    for (int i = 0; i < gain.length; i++) {
      channel[i] += (channel[i] - darkness) * (gain[i] - 1);
    }
  }
}
