package org.pottsflow.cli.score;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.InputException;
import org.pottsflow.segmentation.measure.ConfusionMatrix;
import org.pottsflow.segmentation.measure.LabelScore;

/**
 * Which label each value of the results and of the truths stands for. It is decided once for all
 * pairs, since one image may lack a label. Values that could mean two things are refused.
 */
public final class ValueMeanings {
  private final Set<Integer> ignored;
  private final FileValues results;
  private final FileValues truths;

  // The values that do not stand for the label of that id. The label 0 is the background.
  private final Map<Integer, Integer> resultLabels = new TreeMap<>();
  private final Map<Integer, Integer> truthLabels = new TreeMap<>();

  /**
   * Decides from the values of the files and from the flags.
   *
   * @param background the value of {@code --background}, or null without that flag
   */
  public ValueMeanings(
      Map<FilePair, ConfusionMatrix> pairs, Set<Integer> ignored, @Nullable Integer background) {
    Map<Path, Set<Integer>> resultValues = new LinkedHashMap<>();
    Map<Path, Set<Integer>> truthValues = new LinkedHashMap<>();
    pairs.forEach(
        (pair, matrix) -> {
          resultValues.put(pair.result(), matrix.resultValues());
          truthValues.put(pair.truth(), without(matrix.truthValues(), ignored));
        });
    this.ignored = ignored;
    results = new FileValues(resultValues);
    truths = new FileValues(truthValues);
    if (background == null) {
      requireClearZero();
    } else {
      requireOneBackground(background);
      resultLabels.put(background, 0);
      // A mask's 1 is its object, also where the results' background is the label 1.
      if (!truths.areMasks()) {
        truthLabels.put(background, 0);
      }
    }
    matchMasks();
    requireSharedValue();
  }

  public List<LabelScore> scores(ConfusionMatrix matrix) {
    return matrix.scores(
        ignored,
        value -> resultLabels.getOrDefault(value, value),
        value -> truthLabels.getOrDefault(value, value));
  }

  /** A sentence for each value of a mask that is scored as another label. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    resultLabels.forEach((value, label) -> note("result", value, label).ifPresent(notes::add));
    truthLabels.forEach((value, label) -> note("truth", value, label).ifPresent(notes::add));
    return notes;
  }

  private static Optional<String> note(String side, int value, int label) {
    return Optional.of("The " + side + " is a mask, and its " + value + " is label " + label + ".")
        .filter(text -> label != 0);
  }

  /** Without a flag, 0 is the background only where both sides have it and the same labels. */
  private void requireClearZero() {
    if (results.all().equals(truths.all()) || (results.areMasks() && truths.areMasks())) {
      return;
    }
    refuse(
        truths.first(values -> values.contains(0)),
        "its 0 may be the background or not scored; give --background ID with the result's"
            + " background label, or --ignore 0");
    refuse(
        results.first(values -> values.contains(0)),
        "its 0 may stand for a label of the truth; give that label, or 0 for none, as"
            + " --background ID");
  }

  private void requireOneBackground(int id) {
    String flag = "--background " + id;
    if (id != 0) {
      refuse(
          results.first(values -> values.contains(0) && values.contains(id)),
          "it has both 0 and " + id + ", so 0 cannot stand for " + flag);
      if (!truths.areMasks() && truths.all().contains(id)) {
        refuse(
            truths.first(values -> values.contains(0)),
            "the truth has both 0 and the background "
                + id
                + "; if 0 is not scored, add --ignore 0");
      }
    }
    Set<Integer> backgrounds = Set.copyOf(List.of(0, id));
    boolean inResults = !Collections.disjoint(results.all(), backgrounds);
    boolean inTruths = !Collections.disjoint(truths.all(), backgrounds);
    // A label that only the side without a background has is likely to be its background.
    if (!inResults
        && (!inTruths || (truths.all().contains(0) && !truths.all().containsAll(results.all())))) {
      refuse(
          results.first(values -> true), flag + " is none of the result's values " + results.all());
    }
    if (id == 0 && !inTruths && !results.all().containsAll(truths.all())) {
      refuse(truths.first(values -> true), flag + " is none of the truth's values " + truths.all());
    }
  }

  private void matchMasks() {
    if (truths.areMasks()) {
      SortedSet<Integer> found = labels(results, resultLabels);
      // Of two masks, the one with 0 and 1 names the label.
      if (results.areMasks() && found.stream().anyMatch(value -> value > 1)) {
        SortedSet<Integer> both = labels(truths, truthLabels);
        both.addAll(found);
        found = new TreeSet<>(Set.of(both.first()));
        match(results, resultLabels, found);
      }
      match(truths, truthLabels, found);
    } else if (results.areMasks() && !results.all().contains(1)) {
      match(results, resultLabels, labels(truths, truthLabels));
    }
  }

  /** A mask's object is the other side's only label, unless that side has the same value. */
  private static void match(
      FileValues masks, Map<Integer, Integer> meanings, SortedSet<Integer> others) {
    for (int value : without(labels(masks, meanings), others)) {
      if (others.size() == 1) {
        meanings.put(value, others.first());
      } else if (others.size() > 1 && value > 1) {
        refuse(
            masks.first(values -> values.contains(value)),
            "this mask's "
                + value
                + " may be any of the labels "
                + others
                + "; a mask needs one label besides that of --background ID");
      }
    }
  }

  private void requireSharedValue() {
    boolean truthsHaveBackground = !labels(truths, truthLabels).equals(truths.all());
    if (!truthsHaveBackground
        && !truths.all().isEmpty()
        && !labels(results, resultLabels).isEmpty()
        && Collections.disjoint(resultLabels.values(), truths.all())
        && Collections.disjoint(results.all(), truths.all())) {
      refuse(
          truths.first(values -> true),
          "the truth's values "
              + truths.all()
              + " include none of the result's "
              + results.all()
              + "; give the labels the same ids in both");
    }
  }

  private static SortedSet<Integer> labels(FileValues side, Map<Integer, Integer> meanings) {
    SortedSet<Integer> labels = side.all();
    labels.removeIf(value -> meanings.getOrDefault(value, value) == 0);
    return labels;
  }

  private static Set<Integer> without(Set<Integer> values, Set<Integer> others) {
    Set<Integer> rest = new TreeSet<>(values);
    rest.removeAll(others);
    return rest;
  }

  private static void refuse(Optional<Path> file, String cause) {
    if (file.isPresent()) {
      throw new InputException(file.get() + ": " + cause);
    }
  }
}
