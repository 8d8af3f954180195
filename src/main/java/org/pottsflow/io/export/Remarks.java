package org.pottsflow.io.export;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.track.Tracks;

/**
 * What a table says of one image or time point, beside its measurements.
 *
 * @param done whether the image is done; null where the table does not say
 * @param tracks null where objects are not tracked
 */
public record Remarks(@Nullable Boolean done, List<Notice> warnings, @Nullable Tracks tracks) {
  public static final Remarks NONE = new Remarks(null, List.of(), null);

  public Remarks withWarnings(List<Notice> value) {
    return new Remarks(done, value, tracks);
  }
}
