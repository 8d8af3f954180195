package org.pottsflow.cost;

import java.util.Arrays;
import java.util.Locale;

/** How the values of other images and time points are matched to those of the painted one. */
public enum Normalization {
  /** Values are taken as they are, but slow fading within a series is followed. */
  FADING("Follow fading in time"),
  /** Values are taken as they are. */
  NONE("Not at all"),
  /** An offset makes the medians equal. */
  GROUND("Subtract the ground"),
  /** A factor makes the medians equal. */
  EXPOSURE("Scale the exposure"),
  /** An offset and a factor make the darkest and the brightest values equal. */
  RANGE("Stretch the range");

  private final String title;

  Normalization(String title) {
    this.title = title;
  }

  /** Its word in {@code --normalize}, reports and project files. It never changes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in the window. */
  public String title() {
    return title;
  }

  public static Normalization ofKey(String key) {
    return Arrays.stream(values())
        .filter(mode -> mode.key().equals(key))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("there is no normalization '" + key + "'"));
  }
}
