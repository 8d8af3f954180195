package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;

/**
 * Labels, and their division into objects. An object is a largest set of voxels of one label and
 * one part that are joined by their sides. The background has none. Where objects are numbered, a
 * part is one object, even in several pieces, and is its number.
 */
public final class ObjectMap {
  private static final int[] UNDIVIDED = {};

  private final LabelMap labels;
  private final int background;

  /** A number for each voxel, or empty where nothing is split. */
  private final int[] parts;

  private final boolean numbered;
  private final Nesting nesting;

  ObjectMap(LabelMap labels, int background, int[] parts, boolean numbered, Nesting nesting) {
    this.labels = labels;
    this.background = background;
    this.parts = parts;
    this.numbered = numbered;
    this.nesting = nesting;
  }

  ObjectMap(LabelMap labels, int background, int[] parts, boolean numbered) {
    this(labels, background, parts, numbered, Nesting.NONE);
  }

  /** The regions of labels, parted further where the voxels have different numbers. */
  public static ObjectMap of(LabelMap labels, int background, int[] parts) {
    return new ObjectMap(labels, background, parts, false);
  }

  /** The connected regions of labels. {@code background} is a label's id, or 0 for none. */
  public static ObjectMap of(LabelMap labels, int background) {
    return new ObjectMap(labels, background, UNDIVIDED, false);
  }

  /** The objects of a fixed result, whose labels are given. */
  public static ObjectMap of(LabelMap labels, int background, FixedResult fixed) {
    return new ObjectMap(labels, background, fixed.parts(), fixed.meaning().areNumbered());
  }

  /** These objects as the settings change them. Splitting follows the edges of {@code image}. */
  public ObjectMap refined(ObjectSettings settings, Image image) {
    ObjectShaper shaper = new ObjectShaper(settings, image);
    return shaper.sifted(shaper.divided(this));
  }

  /** These objects under some patches. Those up to {@code laid} lie on them already. */
  public ObjectMap patched(List<Patch> patches, int laid) {
    boolean divided = parts.length > 0 || patches.stream().anyMatch(Patch::apart);
    return patched(patches, laid, divided ? Arrays.copyOf(parts, labels.grid().size()) : UNDIVIDED);
  }

  /** The labels alone that {@link #patched} gives, which is quicker. */
  public LabelMap patchedLabels(List<Patch> patches, int laid) {
    return patched(patches, laid, UNDIVIDED).labels;
  }

  private ObjectMap patched(List<Patch> patches, int laid, int[] newParts) {
    if (laid == patches.size()) {
      return this;
    }
    LabelMap copy = new LabelMap(labels.grid(), labels.labels(), labels.slots().clone());
    patches
        .subList(laid, patches.size())
        .forEach(new Patcher(copy, background, newParts, numbered, patches.subList(0, laid))::lay);
    return new ObjectMap(copy, background, newParts, numbered);
  }

  /**
   * A patch that stands for a whole object. Where that would now take slivers with it, it stands
   * for its own voxels alone, as a gesture changes nothing else.
   */
  public Patch wholeObject(int label, Mask mask) {
    byte slot = (byte) Label.slotOf(label, labels.labels());
    boolean clean =
        new Patcher(labels, background, UNDIVIDED, false, List.of())
            .slivers(mask, slot)
            .findAny()
            .isEmpty();
    return new Patch(label, mask, label != background, clean);
  }

  /** These objects as a result that no setting changes any more. */
  public FixedResult fixed() {
    byte[] slots = labels.slots();
    byte backgroundSlot = backgroundSlot();
    return FixedResult.of(
        labels.grid(),
        numbered ? FixedResult.Parts.SHAPED_AND_NUMBERED : FixedResult.Parts.SHAPED,
        labels::idAt,
        i -> slots[i] == backgroundSlot ? 0 : partAt(i));
  }

  /** The same, where each piece of a numbered object counts as an object. */
  public ObjectMap asRegions() {
    return new ObjectMap(labels, background, parts, false);
  }

  /** Whether objects keep numbers that they came with. */
  public boolean isNumbered() {
    return numbered;
  }

  /** A value that is the same for the voxels of one object, and differs for those that touch it. */
  public long kindAt(int voxel) {
    byte slot = labels.slots()[voxel];
    return labels.idAt(voxel) == background ? slot : (long) partAt(voxel) << Byte.SIZE | slot;
  }

  private int partAt(int voxel) {
    return parts.length == 0 ? 0 : parts[voxel];
  }

  public LabelMap labels() {
    return labels;
  }

  public int background() {
    return background;
  }

  /** The same objects on a map with other names, colours or calibration. */
  public ObjectMap withLabels(LabelMap value) {
    return new ObjectMap(value, background, parts, numbered, nesting);
  }

  /** Other slots and parts for the same labels. */
  ObjectMap with(byte[] slots, int[] newParts) {
    return new ObjectMap(
        new LabelMap(labels.grid(), labels.labels(), slots), background, newParts, numbered);
  }

  /** A number for each voxel, or none where nothing is split. The caller must not change them. */
  public int[] parts() {
    return parts;
  }

  /** Which objects lie in which. */
  public Nesting nesting() {
    return nesting;
  }

  /**
   * Maps in which each object occurs once, and whole: with the voxels of the objects in it. Without
   * such objects it is this map alone.
   */
  public List<ObjectMap> layers() {
    return nesting.isEmpty() ? List.of(this) : nesting.layers(this);
  }

  /** The labels, with no label on the background. */
  public LabelMap foreground() {
    return labels.withoutVoxelsOf(background);
  }

  /**
   * Each voxel's object, and 0 on the background. Unless objects are numbered already, they count
   * from 1 in the order of their first voxels.
   */
  public int[] numbers() {
    RunLengths runs = runs();
    ConnectedComponents objects = runs.objects();
    int[] numbers = new int[labels.grid().size()];
    for (int run = 0; run < runs.count(); run++) {
      Arrays.fill(numbers, runs.start(run), runs.end(run), objects.numberOf(run));
    }
    return numbers;
  }

  /** The runs of the objects. Those of the background have no label. */
  RunLengths runs() {
    return new RunLengths(foreground(), parts, numbered);
  }

  byte backgroundSlot() {
    return (byte) Label.slotOf(background, labels.labels());
  }
}
