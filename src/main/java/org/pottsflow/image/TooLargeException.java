package org.pottsflow.image;

import org.pottsflow.notice.Notice;

/** Input that is too large to be held in memory as a whole. */
public final class TooLargeException extends Refusal {
  public TooLargeException(Notice notice) {
    super(notice);
  }

  /** Whether a failure, or one of its causes, is for want of memory. */
  public static boolean caused(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof TooLargeException || cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }
}
