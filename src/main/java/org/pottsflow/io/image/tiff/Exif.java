package org.pottsflow.io.image.tiff;

import java.io.IOException;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.FileBytes;

/** Reads the orientation tag of a TIFF page, or of an EXIF block, which has the same structure. */
public final class Exif {
  private Exif() {}

  static Orientation orientation(TiffDirectory directory) throws IOException {
    return Orientation.ofCode(directory.number(TiffTag.ORIENTATION, 1));
  }

  /** The orientation in an EXIF block. Like every viewer, this ignores a block that is broken. */
  public static Orientation orientation(FileBytes file, long offset) throws IOException {
    try {
      return orientation(
          TiffDirectory.first(file, offset + (file.text(offset, 4).equals("Exif") ? 6 : 0)));
    } catch (InputException e) {
      return Orientation.UPRIGHT;
    }
  }
}
