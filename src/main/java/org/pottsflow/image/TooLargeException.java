package org.pottsflow.image;

/** Input that is too large to be held in memory as a whole. */
public final class TooLargeException extends InputException {
  public TooLargeException(String message) {
    super(message);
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
