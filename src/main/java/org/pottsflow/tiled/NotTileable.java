package org.pottsflow.tiled;

import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Notice;

/** The reason why a job that is too large cannot be done by tiles either. */
public final class NotTileable extends Refusal {
  public NotTileable(Notice reason) {
    super(reason);
  }

  /** The whole failure, after the one for want of memory. */
  public InputException after(Notice shortage) {
    Notice reason = noticeOf(this);
    return new Refusal(
        shortage.followedBy(reason.withCause("Nor can it be done by tiles: " + reason.cause())),
        this);
  }
}
