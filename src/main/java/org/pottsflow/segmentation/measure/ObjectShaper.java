package org.pottsflow.segmentation.measure;

import java.util.BitSet;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;

/**
 * The steps from a result's regions to the objects that are counted: {@link #divided}, {@link
 * #sifted}, any touch-ups, and {@link #counted}.
 *
 * @param image the channels that were segmented
 */
public record ObjectShaper(ObjectSettings settings, Image image) {
  /** Fills holes and parts touching objects, which takes longest. */
  public ObjectMap divided(ObjectMap regions) {
    ObjectMap objects = withoutMissing(regions);
    objects = settings.fillHoles() ? filled(objects) : objects;
    objects = settings.fillsTwice() ? filled(withoutSpecks(objects)) : objects;
    // Objects that came with numbers are apart already.
    return settings.split() && !objects.isNumbered()
        ? objects.with(
            objects.labels().slots(),
            new ObjectSplitter(image, settings.earlierRules())
                .parts(objects.foreground(), counting(objects)))
        : objects;
  }

  /** Applies the cuts and joins, and drops small objects. */
  public ObjectMap sifted(ObjectMap divided) {
    return withoutSpecks(settings.edits().isEmpty() ? divided : edited(divided));
  }

  /**
   * Leaves out missing voxels and the objects that do not count, and puts objects inside others.
   */
  public ObjectMap counted(ObjectMap finished) {
    ObjectMap objects = withoutMissing(finished);
    Counting counting = counting(objects);
    if (counting.dropsAny()) {
      objects = new Sieve(objects, counting).withoutUncounted();
    }
    return Nesting.of(objects, counting);
  }

  /** Only labels that have objects can lie in each other. */
  private Counting counting(ObjectMap objects) {
    return settings
        .counting()
        .withInsideAmong(
            id -> id != objects.background() && Label.slotOf(id, objects.labels().labels()) > 0);
  }

  private ObjectMap withoutMissing(ObjectMap objects) {
    return settings.earlierRules()
        ? objects
        : objects.withLabels(image.withoutMissing(objects.labels()));
  }

  /** A filled hole joins the object around it. */
  private ObjectMap filled(ObjectMap objects) {
    byte[] slots = objects.labels().slots();
    byte[] filled = Holes.filled(objects.labels(), objects.backgroundSlot(), counting(objects));
    int[] parts = objects.parts().clone();
    for (int i = 0; i < parts.length; i++) {
      // A hole never begins a row, so an object's voxel comes before it.
      parts[i] = filled[i] == slots[i] ? parts[i] : parts[i - 1];
    }
    return objects.with(filled, parts);
  }

  private ObjectMap edited(ObjectMap objects) {
    byte[] slots = objects.labels().slots().clone();
    int[] numbers = objects.numbers();
    settings
        .edits()
        .forEach(
            new ObjectEditor(objects.labels().grid(), slots, numbers, objects.backgroundSlot())
                ::apply);
    return objects.with(slots, numbers);
  }

  private ObjectMap withoutSpecks(ObjectMap objects) {
    if (settings.minSize() <= 1) {
      return objects;
    }
    BitSet specks = new Sieve(objects, counting(objects)).smallerThan(settings.minSize());
    return settings.earlierRules()
        ? Sieve.without(objects, specks, new BitSet())
        : Sieve.withoutSpecks(objects, specks);
  }
}
