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
 * @param memo what models have learnt from them all; the jobs of all the images share it
 */
public record Examples(List<Example> all, @Nullable Example own, Memo memo) {
  public static final Examples NONE = of(List.of());

  public Examples {
    all = List.copyOf(all);
  }

  public static Examples of(List<Example> all) {
    return new Examples(all, null, new Memo());
  }

  public Examples withOwn(@Nullable Example value) {
    return new Examples(all, value, memo);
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
