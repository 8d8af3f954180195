package org.pottsflow.cli.score;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The values in each of the results, or in each of the truths without the ignored values. */
record FileValues(Map<Path, Set<Integer>> byFile) {
  private static final Set<Integer> MASK_VALUES = Set.of(1, 255, 65_535);

  Optional<Path> first(Predicate<Set<Integer>> test) {
    return byFile.entrySet().stream()
        .filter(file -> test.test(file.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The values of all the files together. */
  SortedSet<Integer> all() {
    return byFile.values().stream()
        .flatMap(Set::stream)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether there is a 0, and no file has more besides it than one of 1, 255 and 65,535. */
  boolean areMasks() {
    return all().contains(0)
        && all().stream().allMatch(value -> value == 0 || MASK_VALUES.contains(value))
        && first(values -> values.size() > (values.contains(0) ? 2 : 1)).isEmpty();
  }
}
