package org.pottsflow.notice;

import org.jspecify.annotations.Nullable;

/**
 * Something that a user should know: a warning, or why a job was refused.
 *
 * @param subject the file or image that it concerns, or empty
 * @param cause one line in lower case, which names no flag, menu or method
 * @param value what the remedy needs filled in, or empty
 * @param further a second sentence, such as why a second attempt failed too
 */
public record Notice(
    String subject, String cause, Remedy remedy, String value, @Nullable Notice further) {

  public static Notice of(String cause) {
    return of(cause, Remedy.NONE);
  }

  public static Notice of(String cause, Remedy remedy) {
    return of(cause, remedy, "");
  }

  public static Notice of(String cause, Remedy remedy, String value) {
    return new Notice("", cause, remedy, value, null);
  }

  /** The same about a file or an image. An earlier, other subject becomes a part of the cause. */
  public Notice about(Object file) {
    String name = file.toString();
    String text = statement();
    return name.isEmpty()
        ? this
        : new Notice(
            name,
            text.startsWith(name + ": ") ? text.substring(name.length() + 2) : text,
            remedy,
            value,
            further);
  }

  public Notice withSubject(String name) {
    return new Notice(name, cause, remedy, value, further);
  }

  public Notice withCause(String text) {
    return new Notice(subject, text, remedy, value, further);
  }

  public Notice followedBy(Notice next) {
    return new Notice(subject, cause, remedy, value, next);
  }

  /** The subject and the cause. */
  String statement() {
    return subject.isEmpty() ? cause : subject + ": " + cause;
  }
}
