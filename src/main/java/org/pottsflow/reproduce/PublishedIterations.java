package org.pottsflow.reproduce;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.pottsflow.report.Table.Column;

/** The iteration counts that He, Ma, Xu and Yuan report: a size, then a count for each rule. */
final class PublishedIterations {
  /** Table 6.1: n, (1.4), (1.7). */
  static final PublishedIterations BASIS_PURSUIT =
      new PublishedIterations(
          new int[][] {
            {100, 464, 342}, {200, 714, 531}, {300, 1065, 827}, {400, 780, 596},
            {500, 928, 703}, {800, 858, 647}, {1000, 948, 734}, {2000, 1022, 782},
            {3000, 1103, 886}, {5000, 1092, 869}
          });

  /** Table 6.2: s, (1.4), (1.7). */
  static final PublishedIterations FLOWERS =
      new PublishedIterations(
          new int[][] {{3, 426, 335}, {4, 422, 336}, {5, 419, 332}, {6, 412, 329}, {7, 408, 318}});

  static final PublishedIterations BUTTERFLY =
      new PublishedIterations(
          new int[][] {{3, 572, 480}, {4, 529, 450}, {5, 503, 433}, {6, 488, 422}, {7, 482, 423}});

  /** Table 7.3: n, (1.4), (1.7), (7.6). */
  static final PublishedIterations ASSIGNMENT =
      new PublishedIterations(
          new int[][] {
            {20, 229, 201, 74}, {50, 317, 275, 57}, {80, 438, 381, 69},
            {100, 1053, 910, 144}, {200, 2139, 1841, 200}, {300, 2407, 2081, 217},
            {400, 10330, 8886, 699}, {500, 4739, 4070, 296}, {600, 9321, 8049, 505},
            {700, 18774, 16280, 1041}, {800, 20660, 17816, 1034}, {900, 9500, 8240, 443},
            {1000, 16699, 14466, 704}
          });

  private final int[][] rows;

  private PublishedIterations(int[][] rows) {
    this.rows = rows;
  }

  /** A column of the counts at each item's size, with a dash where the paper has no such row. */
  <T> Column<T> column(String heading, ToIntFunction<T> size) {
    return new Column<>(
        heading,
        item ->
            Arrays.stream(rows)
                .filter(row -> row[0] == size.applyAsInt(item))
                .map(PublishedIterations::counts)
                .findFirst()
                .orElse("-"));
  }

  private static String counts(int[] row) {
    return Arrays.stream(row)
        .skip(1)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" / "));
  }
}
