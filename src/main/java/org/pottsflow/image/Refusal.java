package org.pottsflow.image;

import java.util.function.Supplier;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.notice.Wording;

/** An {@link InputException} that holds its {@link Notice}, so that a front end can word it. */
public class Refusal extends InputException {
  private final transient Notice notice;

  public Refusal(String cause, Remedy remedy) {
    this(Notice.of(cause, remedy));
  }

  public Refusal(Notice notice) {
    super(Wording.JAVA.line(notice));
    this.notice = notice;
  }

  public Refusal(Notice notice, Throwable cause) {
    super(Wording.JAVA.line(notice), cause);
    this.notice = notice;
  }

  /** What any such exception says. A plain one has no remedy. */
  public static Notice noticeOf(InputException failure) {
    return failure instanceof Refusal refusal
        ? refusal.notice
        : Notice.of(String.valueOf(failure.getMessage()));
  }

  /** Does some work on a file or an image, which any refusal then names. */
  public static <T> T naming(Object file, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException failure) {
      throw about(file, failure);
    }
  }

  /** The same failure, naming the file or image that it concerns. */
  public static Refusal about(Object file, InputException failure) {
    return new Refusal(noticeOf(failure).about(file), failure);
  }
}
