package org.pottsflow.render;

import java.util.Arrays;
import java.util.List;

/** Turns one row of each channel into a row of opaque colours, as a {@link Display} says. */
final class ColorMixer {
  /** Writes a row of one channel's values. */
  @FunctionalInterface
  interface Values {
    void read(int channel, float[] row);
  }

  // Red, green and blue each get 21 bits of a long, so that one addition adds all three.
  private static final int LANE = 21;
  private static final int LANE_MASK = (1 << LANE) - 1;

  private final List<Display.Channel> channels;
  private final long[][] ramps;
  private final float[] values;
  private final long[] sums;

  ColorMixer(Display display, int width) {
    channels = display.channels();
    boolean alone = channels.stream().filter(Display.Channel::visible).count() == 1;
    ramps = channels.stream().map(c -> ramp(alone ? 0xFFFFFF : c.rgb())).toArray(long[][]::new);
    values = new float[width];
    sums = new long[width];
  }

  void mix(Values source, int[] argb, int offset) {
    Arrays.fill(sums, 0);
    for (int c = 0; c < ramps.length; c++) {
      if (channels.get(c).visible()) {
        source.read(c, values);
        add(channels.get(c), ramps[c]);
      }
    }
    for (int x = 0; x < sums.length; x++) {
      long sum = sums[x];
      int red = Math.min(255, (int) (sum >> (2 * LANE)));
      int green = Math.min(255, (int) (sum >> LANE) & LANE_MASK);
      int blue = Math.min(255, (int) sum & LANE_MASK);
      argb[offset + x] = 0xFF000000 | red << 16 | green << 8 | blue;
    }
  }

  private void add(Display.Channel channel, long[] ramp) {
    float min = (float) channel.min();
    float gain = (float) (255 / (channel.max() - channel.min()));
    for (int x = 0; x < sums.length; x++) {
      // The cast makes NaN 0.
      sums[x] += ramp[Math.max(0, Math.min(255, (int) ((values[x] - min) * gain + 0.5f)))];
    }
  }

  private static long[] ramp(int rgb) {
    long[] ramp = new long[256];
    for (int level = 0; level < ramp.length; level++) {
      for (int lane = 0; lane < 3; lane++) {
        ramp[level] |= (long) ((rgb >> (8 * lane) & 0xFF) * level / 255) << (LANE * lane);
      }
    }
    return ramp;
  }
}
