package org.pottsflow.io.image;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** The values that make_fixtures.py puts into its files, all of which are 19 by 18 pixels. */
public enum Patterns {
  NOISE,
  /** Smooth, so that lossy compression keeps it, and different under each turn and mirror. */
  RAMP;

  int value(int bits, int frame, int channel, int z, int y, int x) {
    if (this == NOISE) {
      return (37 * x + 101 * y + 59 * channel + 83 * z + 149 * frame + 7 * x * y) * 40503 % 65536
          >> (16 - bits);
    }
    return 60 + (channel == 0 ? 4 * x : channel == 1 ? 5 * y : 120 - 3 * x - 2 * y);
  }

  public static Path fixture(String name) {
    try {
      return Path.of(Patterns.class.getResource("fixtures").toURI()).resolve(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
