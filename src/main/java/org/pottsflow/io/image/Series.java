package org.pottsflow.io.image;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.notice.Remedy;

/** Chooses one of the images that a folder of DICOM files or an HDF5 file holds. */
final class Series {
  private static final int MOST_LISTED = 40;

  private Series() {}

  /** The one with this number, from 1; for 0, the only one. */
  static <T> T choose(List<T> all, Function<T, String> title, int number) {
    if (number == 0 ? all.size() == 1 : number >= 1 && number <= all.size()) {
      return all.get(Math.max(0, number - 1));
    }
    String list =
        IntStream.range(0, Math.min(all.size(), MOST_LISTED))
            .mapToObj(k -> (k + 1) + " = " + ReadErrors.oneLine(title.apply(all.get(k))))
            .collect(Collectors.joining(", "));
    throw new Refusal(
        "it holds " + all.size() + " series: " + list + (all.size() > MOST_LISTED ? ", …" : ""),
        Remedy.CHOOSE_SERIES);
  }
}
