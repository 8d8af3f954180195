package org.pottsflow.io.export.picture;

import org.pottsflow.image.Box;

/** A file that takes a picture part by part, in squares of one size. */
public interface PictureParts {
  /** Writes a part, which consists of whole squares. */
  void add(Box box, Picture part);

  void finish();
}
