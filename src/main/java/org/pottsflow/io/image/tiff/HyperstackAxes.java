package org.pottsflow.io.image.tiff;

import org.pottsflow.io.image.decode.ReadErrors;

/**
 * How the planes of a TIFF spread over channels, slices and frames.
 *
 * @param order the letters C, Z and T, from the axis that changes fastest to the slowest
 * @param channels the number of planes along C; each may hold several samples
 */
record HyperstackAxes(String order, int channels, int slices, int frames) {
  HyperstackAxes {
    if (channels < 1
        || slices < 1
        || frames < 1
        || (double) channels * slices * frames > Integer.MAX_VALUE) {
      throw ReadErrors.damaged(
          "it describes "
              + channels
              + " channels, "
              + slices
              + " slices and "
              + frames
              + " frames");
    }
  }

  static HyperstackAxes slices(int count) {
    return new HyperstackAxes("CZT", 1, count, 1);
  }

  int planes() {
    return channels * slices * frames;
  }

  int plane(int channel, int slice, int frame) {
    int plane = 0;
    for (int i = order.length() - 1; i >= 0; i--) {
      plane =
          switch (order.charAt(i)) {
            case 'C' -> plane * channels + channel;
            case 'Z' -> plane * slices + slice;
            default -> plane * frames + frame;
          };
    }
    return plane;
  }
}
