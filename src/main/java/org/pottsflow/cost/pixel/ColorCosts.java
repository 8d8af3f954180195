package org.pottsflow.cost.pixel;

/** The L1 distance between a voxel's colour and each label's, with components in 0..1. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ColorCosts(ColorScale scale, int[] colors) implements PixelCosts {

  @Override
  public void read(int from, int length, float[][] costs) {
    float[][] rgb = scale.read(from, length);
    for (int label = 0; label < colors.length; label++) {
      distances(rgb[0], rgb[1], rgb[2], scale.visiblePart(colors[label]), costs[label]);
    }
    PixelCosts.clearMissing(costs, colors.length, length);
  }

  private static void distances(float[] red, float[] green, float[] blue, int color, float[] out) {
    float r = (color >> 16 & 0xFF) / 255f;
    float g = (color >> 8 & 0xFF) / 255f;
    float b = (color & 0xFF) / 255f;
    for (int x = 0; x < red.length; x++) {
      out[x] = Math.abs(red[x] - r) + Math.abs(green[x] - g) + Math.abs(blue[x] - b);
    }
  }
}
