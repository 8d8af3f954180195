package org.pottsflow.cost;

/** Arithmetic on whole arrays. */
final class Fields {
  private Fields() {}

  static void addScaled(float[] sum, float factor, float[] values) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  /**
   * The natural logarithm of a positive number to within 2e-4, several times faster than Math's.
   */
  static float log(float value) {
    int bits = Float.floatToRawIntBits(value);
    float m = Float.intBitsToFloat((bits & 0x7FFFFF) | 0x3F800000);
    // log m = 2 artanh t, and this series in t² is short because m is in [1, 2).
    float t = (m - 1) / (m + 1);
    float square = t * t;
    return ((bits >> 23) - 127) * 0.6931472f + t * (2 + square * (2f / 3 + square * 0.43f));
  }
}
