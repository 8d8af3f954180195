package org.pottsflow.image;

/**
 * Input that cannot be used. The message is one line for the user: it names the cause, and the file
 * where there is one.
 */
public class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
