package org.pottsflow.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An ICC profile, which is passed on and never applied. */
public final class ColorProfile {
  public static final ColorProfile NONE = new ColorProfile(new byte[0]);

  private final byte[] bytes;

  public ColorProfile(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** Whether there is a profile, and it is not one for inks or grey. */
  public boolean describesRgb() {
    return bytes.length >= 20 && new String(bytes, 16, 3, US_ASCII).equals("RGB");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ColorProfile that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }
}
