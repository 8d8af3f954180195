package org.pottsflow.image;

import java.nio.CharBuffer;

/**
 * How a picture's values are meant to look. The buffer is shared, and is read by index alone.
 *
 * @param white the value of white, or 0 where that is the largest of the bit depth
 * @param opacity from 0 to 65,535 for each voxel, or empty where all are opaque
 */
public record ColorData(int white, ColorProfile profile, CharBuffer opacity) {
  public static final int OPAQUE = 0xFFFF;
  public static final ColorData NONE = new ColorData(0, ColorProfile.NONE, CharBuffer.allocate(0));

  public int opacityAt(int index) {
    return opacity.limit() == 0 ? OPAQUE : opacity.get(index);
  }
}
