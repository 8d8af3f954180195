package org.pottsflow.cost;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Label;

/**
 * The painted images of a folder or a time series, as one job sees them.
 *
 * @param own the one that is the job's own image, or null if that has no strokes
 * @param series the job's own time series, or null for a still image
 * @param memo what models have learnt from them all; the jobs of all the images share it
 */
public record Examples(
    List<Example> all, @Nullable Example own, @Nullable Series series, Memo memo) {
  public static final Examples NONE = of(List.of());

  /** The painted time points of one file, in order, and all its time points. */
  public record Series(List<Example> painted, Footage footage) {}

  public Examples {
    all = List.copyOf(all);
  }

  public static Examples of(List<Example> all) {
    return new Examples(all, null, null, new Memo());
  }

  /** The same examples for a job on another image. */
  public Examples seenFrom(@Nullable Example itsOwn, @Nullable Series itsSeries) {
    return new Examples(all, itsOwn, itsSeries, memo);
  }

  /** Whether there are strokes on another image than the job's own. */
  public boolean hasOthers() {
    return all.stream().anyMatch(example -> !example.equals(own));
  }

  /**
   * The labels with seeds on any image, with the order, names and colours that they have among
   * {@code present}.
   */
  public List<Label> labelsAmong(List<Label> present) {
    Map<Integer, Label> painted = new LinkedHashMap<>();
    all.forEach(
        example -> example.labels().forEach(label -> painted.putIfAbsent(label.id(), label)));
    return Label.restyled(List.copyOf(painted.values()), present).stream()
        .sorted(Comparator.comparingInt(label -> Label.slotOf(label.id(), present)))
        .toList();
  }
}
