package org.pottsflow.io.image.decode;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Remedy;

/** Chooses one of the images that a file or a folder holds. */
public final class Series {
  private static final int MOST_LISTED = 40;

  private Series() {}

  /** The one with this number, from 1; for 0, the only one. */
  public static <T> T choose(List<T> all, Function<T, String> title, int number) {
    if (number == 0 ? all.size() == 1 : number >= 1 && number <= all.size()) {
      return all.get(Math.max(0, number - 1));
    }
    throw new Refusal(list(all, title), Remedy.CHOOSE_SERIES);
  }

  /** The images and their numbers, for a message. */
  public static <T> String list(List<T> all, Function<T, String> title) {
    String list =
        IntStream.range(0, Math.min(all.size(), MOST_LISTED))
            .mapToObj(k -> (k + 1) + " = " + ReadErrors.oneLine(title.apply(all.get(k))))
            .collect(Collectors.joining(", "));
    return "it holds " + all.size() + " series: " + list + (all.size() > MOST_LISTED ? ", …" : "");
  }

  /** Refuses a later one of a file that has only one. */
  public static void requireOne(int number) {
    if (number > 1) {
      throw new InputException("it has no series " + number + "; it holds one image");
    }
  }
}
