package org.pottsflow.gui.document;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.segmentation.measure.ObjectShaper;

/** A result's objects. It keeps the step that takes longest, which no touch-up changes. */
public final class ObjectCache {
  private record Divided(
      Outcome below, List<Label> labels, ObjectSettings settings, ObjectMap objects) {}

  private @Nullable Divided divided;

  ObjectCache() {}

  /** As {@link Segmentation#objects}. Keep it off the JavaFX thread. */
  public ObjectMap of(Segmentation result, ObjectSettings settings) {
    return result.shaper(settings).counted(patched(result, settings));
  }

  /** The objects that gestures work on. They include those that do not count. */
  ObjectMap patched(Segmentation result, ObjectSettings settings) {
    return result.patched(below(result, settings));
  }

  /** The objects below the patches. */
  synchronized ObjectMap below(Segmentation result, ObjectSettings settings) {
    List<Label> labels = result.labels().labels();
    ObjectShaper shaper = result.shaper(settings);
    if (divided == null
        || !divided.below.equals(result.outcome())
        || !divided.labels.equals(labels)
        || !divided.settings.equals(settings.forDividing())) {
      divided =
          new Divided(result.outcome(), labels, settings.forDividing(), result.divided(shaper));
    }
    return result.sifted(divided.objects, shaper);
  }
}
