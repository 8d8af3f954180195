package org.pottsflow.cost.seeds;

import java.util.Locale;

/** The two ways to read seeds. */
public enum SeedModel {
  /** "The things that I marked": appearance, and distance from the strokes. */
  OBJECT,
  /** "Everything that looks like this": appearance alone. */
  APPEARANCE;

  /** The word for this model in flags, reports and project files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
