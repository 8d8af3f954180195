package org.pottsflow.io.image.decode;

import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/** The common errors in reading a file. {@link FileBytes#open} puts the file's name in front. */
public final class ReadErrors {
  /** The advice for a microscope maker's own format. */
  public static final String CONVERT_TO_ZARR = "convert it with: bioformats2raw FILE NAME.ome.zarr";

  private ReadErrors() {}

  public static InputException truncated() {
    return new InputException("the file is truncated (incomplete); copy or export it again");
  }

  public static InputException damaged(String cause) {
    return new InputException("the file is damaged or incomplete: " + oneLine(cause));
  }

  public static InputException unsupported(String what) {
    return unsupported(what, "save it as an uncompressed TIFF or a PNG");
  }

  public static InputException unsupported(String what, String advice) {
    return new InputException("unsupported format: " + oneLine(what) + "; " + advice);
  }

  public static InputException tooLarge(String cause) {
    return new InputException("the image is too large: " + cause);
  }

  public static InputException unnamedAxes() {
    return unsupported(
        "an array that does not say which axes are channels, slices and frames",
        "save it as an ImageJ hyperstack or an OME-TIFF");
  }

  /** Shortens a text and removes control characters, since it may quote the file's content. */
  public static String oneLine(String text) {
    return text.substring(0, Math.min(text.length(), 200)).replaceAll("[\\p{Cc}\\v]+", " ");
  }

  /** For seeds with more distinct {@code what}, such as colours, than there can be labels. */
  public static InputException tooManyLabels(String what) {
    return new InputException(
        "the seeds have more than %d %s, and %d labels is the limit"
            .formatted(Label.MAX_COUNT, what, Label.MAX_COUNT));
  }
}
