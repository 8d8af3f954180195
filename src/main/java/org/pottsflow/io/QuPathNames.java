package org.pottsflow.io;

import org.pottsflow.image.Label;

/** The names that QuPath takes for classes. */
public final class QuPathNames {
  private QuPathNames() {}

  /** The class for a label with this name and id. It may have no colon or line break. */
  public static String of(String name, int id) {
    String allowed = name.replaceAll("\\s*:\\s*", " - ").replaceAll("[\\p{Cc}\\v]+", " ").strip();
    return allowed.isEmpty() && id > 0 ? Label.of(id).name() : allowed;
  }
}
