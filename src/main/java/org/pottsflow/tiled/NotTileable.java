package org.pottsflow.tiled;

import org.pottsflow.image.InputException;

/** The reason why a job that is too large cannot be done by tiles either. */
public final class NotTileable extends InputException {
  public NotTileable(String reason) {
    super(reason);
  }

  /** The whole message, after that of the failure for want of memory. */
  public InputException after(String shortage) {
    return new InputException(shortage + ". Nor can it be done by tiles: " + getMessage(), this);
  }
}
