package org.pottsflow.gui.document;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** A result's objects. It keeps the step that takes longest, which no touch-up changes. */
public final class ObjectCache {
  private record Shaped(
      Outcome below, List<Label> labels, ObjectSettings settings, ObjectMap objects) {}

  private @Nullable Shaped shaped;

  ObjectCache() {}

  /** As {@link Segmentation#objects}. Keep it off the JavaFX thread. */
  public synchronized ObjectMap of(Segmentation result, ObjectSettings settings) {
    return below(result, settings).patched(result.job().decisions().patches(), 0);
  }

  /** As {@link Segmentation#shaped}. */
  synchronized ObjectMap below(Segmentation result, ObjectSettings settings) {
    List<Label> labels = result.labels().labels();
    ObjectSettings slow = new ObjectSettings(settings.fillHoles(), settings.split(), 0);
    if (shaped == null
        || !shaped.below.equals(result.outcome())
        || !shaped.labels.equals(labels)
        || !shaped.settings.equals(slow)) {
      shaped = new Shaped(result.outcome(), labels, slow, result.shaped(slow));
    }
    return result.isShaped()
        ? shaped.objects
        : shaped.objects.refined(
            settings.withFillHoles(false).withSplit(false), result.job().image());
  }
}
