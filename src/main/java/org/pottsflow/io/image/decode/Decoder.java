package org.pottsflow.io.image.decode;

import java.io.IOException;

/** One file in one format. Making a decoder reads the header; only {@link #decode} reads pixels. */
public interface Decoder {
  SampleLayout layout();

  /** Sends every sample of a frame to the sink, once, in the stored orientation. */
  void decode(int frame, Sink sink) throws IOException;

  /** Text of {@code key=value} pairs that came with the pixels. */
  default KeyValueText notes() {
    return KeyValueText.NONE;
  }

  /** Whether compression has changed the values. */
  default boolean isLossy() {
    return false;
  }

  /** Whether the file has several axes beyond x and y, and does not name them. */
  default boolean hasUnnamedAxes() {
    return false;
  }

  /** Takes samples as doubles, which hold any float and any 32-bit id exactly. */
  interface Sink {
    /** Takes {@code count} samples of a band, from (x, y, z) to the right. It may change them. */
    void put(int band, int x, int y, int z, double[] values, int count);
  }
}
