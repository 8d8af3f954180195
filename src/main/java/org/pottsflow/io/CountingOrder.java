package org.pottsflow.io;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Sorts names as people count: "cell 2" comes before "cell 10", and case does not matter. */
public final class CountingOrder {
  private static final Pattern PART = Pattern.compile("\\d+|\\D");

  /** Names that count the same, as 1 and 01 do, are sorted as text. */
  public static final Comparator<String> NAMES =
      ((Comparator<String>) CountingOrder::compare).thenComparing(Comparator.naturalOrder());

  /** Folder by folder. */
  public static final Comparator<Path> PATHS =
      (first, second) -> Arrays.compare(names(first), names(second), NAMES);

  private CountingOrder() {}

  private static String[] names(Path path) {
    return IntStream.range(0, path.getNameCount())
        .mapToObj(k -> path.getName(k).toString())
        .toArray(String[]::new);
  }

  private static int compare(String first, String second) {
    return Arrays.compare(parts(first), parts(second), CountingOrder::compareParts);
  }

  private static String[] parts(String name) {
    return PART.matcher(name).results().map(part -> part.group()).toArray(String[]::new);
  }

  private static int compareParts(String first, String second) {
    return isNumber(first) && isNumber(second)
        ? new BigInteger(first).compareTo(new BigInteger(second))
        : first.compareToIgnoreCase(second);
  }

  private static boolean isNumber(String part) {
    return part.charAt(0) >= '0' && part.charAt(0) <= '9';
  }
}
