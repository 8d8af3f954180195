package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Labels, and their division into objects. An object is a largest set of voxels of one label and
 * one part that are joined by their sides. The background has none.
 */
public final class ObjectMap {
  private static final int[] UNDIVIDED = {};

  private final LabelMap labels;
  private final int background;

  /** A number for each voxel, or empty where nothing is split. */
  private final int[] parts;

  private ObjectMap(LabelMap labels, int background, int[] parts) {
    this.labels = labels;
    this.background = background;
    this.parts = parts;
  }

  /** The connected regions of labels. {@code background} is a label's id, or 0 for none. */
  public static ObjectMap of(LabelMap labels, int background) {
    return new ObjectMap(labels, background, UNDIVIDED);
  }

  /** These objects as the settings change them. Splitting follows the edges of {@code image}. */
  public ObjectMap refined(ObjectSettings settings, Image image) {
    ObjectMap objects =
        settings.fillHoles() ? withLabels(Holes.filled(labels, backgroundSlot())) : this;
    if (settings.split()) {
      objects =
          new ObjectMap(
              objects.labels, background, ObjectSplitter.parts(image, objects.foreground()));
    }
    objects = settings.edits().isEmpty() ? objects : objects.edited(settings.edits());
    return settings.minSize() > 1 ? objects.withoutSmall(settings.minSize()) : objects;
  }

  public LabelMap labels() {
    return labels;
  }

  public int background() {
    return background;
  }

  /** The same objects on a map with other names, colours or calibration. */
  public ObjectMap withLabels(LabelMap value) {
    return new ObjectMap(value, background, parts);
  }

  /** The labels, with no label on the background. */
  public LabelMap foreground() {
    return labels.withoutVoxelsOf(background);
  }

  /**
   * Each voxel's object, numbered from 1 in the order of their first voxels, and 0 on the
   * background.
   */
  public int[] numbers() {
    RunLengths runs = runs();
    ConnectedComponents objects = ConnectedComponents.connected(runs, true);
    int[] numbers = new int[labels.grid().size()];
    for (int run = 0; run < runs.count(); run++) {
      Arrays.fill(numbers, runs.start(run), runs.end(run), objects.of(run) + 1);
    }
    return numbers;
  }

  /** The runs of the objects. Those of the background have no label. */
  RunLengths runs() {
    return new RunLengths(foreground(), parts);
  }

  private byte backgroundSlot() {
    return (byte) Label.slotOf(background, labels.labels());
  }

  private ObjectMap edited(List<ObjectEdit> edits) {
    byte[] slots = labels.slots().clone();
    int[] numbers = numbers();
    edits.forEach(new ObjectEditor(labels.grid(), slots, numbers, backgroundSlot())::apply);
    return new ObjectMap(new LabelMap(labels.grid(), labels.labels(), slots), background, numbers);
  }

  private ObjectMap withoutSmall(int minSize) {
    RunLengths runs = runs();
    ConnectedComponents objects = ConnectedComponents.connected(runs, true);
    byte[] slots = labels.slots().clone();
    byte dropped = backgroundSlot();
    for (int object = 0; object < objects.count(); object++) {
      if (objects.runs(object).map(run -> runs.end(run) - runs.start(run)).sum() < minSize) {
        objects
            .runs(object)
            .forEach(run -> Arrays.fill(slots, runs.start(run), runs.end(run), dropped));
      }
    }
    return withLabels(new LabelMap(labels.grid(), labels.labels(), slots));
  }
}
