package org.pottsflow.cost.matching;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.pottsflow.cost.Normalization;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * The scales on which an image's values are read beside an example's, by a {@link Normalization}.
 */
final class ValueMatch {
  // An image is unlike the example if its median differs by this share of the example's range, or
  // its range by this factor.
  private static final double UNLIKE_MEDIAN = 0.25;
  private static final double UNLIKE_SPAN = 2;

  private final ValueScale[] scales;
  private final Set<Notice> warnings = new LinkedHashSet<>();

  /**
   * Matches each channel.
   *
   * @param known the example's own scales
   * @param fading gives a channel's scale once its fading is followed
   */
  ValueMatch(
      Brightness[] example,
      ValueScale[] known,
      Brightness[] own,
      Normalization mode,
      IntFunction<ValueScale> fading) {
    scales = new ValueScale[known.length];
    for (int c = 0; c < scales.length; c++) {
      scales[c] =
          mode == Normalization.FADING
              ? fading.apply(c)
              : matched(example[c], known[c], own[c], mode);
      double gain = scales[c].gain() / known[c].gain();
      if (mode == Normalization.FADING && Math.abs(Math.log(gain)) > Math.log(Fading.SLOW)) {
        warnings.add(
            Notice.of(
                "it fades in time, and the model follows that; measured intensities stay as they are",
                Remedy.NORMALIZE));
      }
      double shift =
          scales[c].apply((float) own[c].median()) - known[c].apply((float) example[c].median());
      if (Math.abs(shift) > UNLIKE_MEDIAN * example[c].span() * known[c].gain()
          || Math.abs(Math.log(gain * own[c].span() / example[c].span())) > Math.log(UNLIKE_SPAN)) {
        warnings.add(
            Notice.of(
                "its intensities are unlike the painted image's"
                    + (mode == Normalization.FADING || mode == Normalization.NONE
                        ? ", and are taken as they are"
                        : ", even when matched"),
                Remedy.NORMALIZE));
      }
    }
  }

  private static ValueScale matched(
      Brightness example, ValueScale known, Brightness own, Normalization mode) {
    return switch (mode) {
      case NONE, FADING -> known;
      case GROUND -> Brightness.moved(known, example.median(), own.median(), 1);
      case EXPOSURE ->
          own.median() > 0 && example.median() > 0
              ? Brightness.moved(known, 0, 0, own.median() / example.median())
              : known;
      case RANGE -> own.stretched(example, known);
    };
  }

  ValueScale[] scales() {
    return scales;
  }

  List<Notice> warnings() {
    return List.copyOf(warnings);
  }
}
