package org.pottsflow.io.read;

import org.pottsflow.image.InputException;

/** The usual causes for refusing a file. {@link FileBytes#open} puts the file's name in front. */
final class Refusals {
  private Refusals() {}

  static InputException truncated() {
    return new InputException("the file is truncated (incomplete); copy or export it again");
  }

  static InputException damaged(String cause) {
    return new InputException("the file is damaged or incomplete: " + oneLine(cause));
  }

  static InputException unsupported(String what) {
    return unsupported(what, "save it as an uncompressed TIFF or a PNG");
  }

  static InputException unsupported(String what, String advice) {
    return new InputException("unsupported format: " + oneLine(what) + "; " + advice);
  }

  /** A cause may quote the file, which can hold anything. */
  static String oneLine(String text) {
    return text.substring(0, Math.min(text.length(), 200)).replaceAll("[\\p{Cc}\\v]+", " ");
  }
}
