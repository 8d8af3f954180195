package org.pottsflow.io.image;

import java.nio.CharBuffer;
import java.util.Arrays;
import org.pottsflow.image.ColorData;

/** Collects a picture's transparency while it is decoded. It takes memory only if there is some. */
final class Opacity {
  private final int size;
  private char[] values = {};

  Opacity(int size) {
    this.size = size;
  }

  void set(int index, double share) {
    if (share < 1) {
      if (values.length == 0) {
        values = new char[size];
        Arrays.fill(values, (char) ColorData.OPAQUE);
      }
      values[index] = (char) Math.round(ColorData.OPAQUE * Math.max(0, share));
    }
  }

  CharBuffer values() {
    return CharBuffer.wrap(values);
  }
}
