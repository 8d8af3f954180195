package org.pottsflow.segmentation.touchup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.measure.ObjectEdit;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * Turns a gesture on a result into the {@link Patch} that it decides. Every voxel of the patch is
 * joined to the gesture.
 */
public record TouchUp(Image image, ObjectMap result) {
  /** How often the reach of a stroke may double in search of a clear outline. */
  private static final int DOUBLINGS = 2;

  /** A region that shares less of its outline than this with numbered objects is one of its own. */
  private static final double LEAST_CONTACT = 0.25;

  /** On a job's image, by the channels that it segments. */
  public static TouchUp on(Job job, ObjectMap result) {
    return new TouchUp(job.image().withChannels(job.settings().costs().channels()), result);
  }

  /**
   * The patches of all the strokes in a map, each decided against the same result. A stroke's own
   * voxels have its label, whatever another one takes.
   */
  public List<Patch> strokes(LabelMap strokes) {
    List<Patch> drawn = Strokes.of(strokes);
    List<Patch> patches = drawn.stream().map(one -> stroke(one.label(), one.mask())).toList();
    return Strokes.withoutConflicts(patches, drawn);
  }

  /** The wrong region that a stroke lies in, out to the image's own edges. */
  public Patch stroke(int label, Mask stroke) {
    // What is removed often has no edge of its own, so a clear one further out means nothing.
    int doublings = label == result.background() ? 0 : DOUBLINGS;
    Mask region =
        region(
            label,
            stroke,
            isOpen -> Spread.clearest(image, stroke, hasLabel(label), isOpen, doublings));
    if (label == result.background()) {
      return contact(region, id -> id != label) == 0
          ? result.wholeObject(label, region)
          : Patch.exact(label, region);
    }
    return result.isNumbered()
            && !overlaps(label, stroke)
            && contact(region, id -> id == label) < LEAST_CONTACT
        ? result.wholeObject(label, region)
        : Patch.exact(label, region);
  }

  /** The thing under a click, as one object. A click for the background is a short stroke. */
  public Patch click(int label, Mask dab) {
    if (label == result.background() || overlaps(label, dab)) {
      return stroke(label, dab);
    }
    return result.wholeObject(
        label, region(label, dab, isOpen -> ClickedThing.of(image, dab, isOpen)));
  }

  /** The thing in a box or a lasso, as one object, without the voxels of other objects. */
  public Optional<Patch> enclosed(int label, Contour contour) {
    Grid grid = image.grid();
    LabelMap labels = result.labels();
    Mask thing = EnclosedThing.of(image, contour);
    Mask free =
        Mask.of(
            thing.box(),
            (x, y, z) -> {
              int id = labels.idAt(grid.index(x, y, z));
              return thing.contains(x, y, z)
                  && ((label == result.background() || result.background() == 0)
                      ? id != label
                      : id == result.background());
            });
    return free.pieces().stream()
        .max(Comparator.comparingInt(Mask::size))
        .map(piece -> result.wholeObject(label, piece));
  }

  /** The object that holds a voxel, or none on the background. */
  public Optional<Mask> objectAt(int voxel) {
    long kind = result.kindAt(voxel);
    if (result.labels().idAt(voxel) == result.background()) {
      return Optional.empty();
    }
    BitSet voxels =
        result.isNumbered()
            ? new BitSet()
            : Flood.from(image.grid(), voxel, i -> result.kindAt(i) == kind);
    if (result.isNumbered()) {
      IntStream.range(0, image.grid().size())
          .filter(i -> result.kindAt(i) == kind)
          .forEach(voxels::set);
    }
    return Optional.of(Mask.ofIndices(image.grid(), voxels));
  }

  /** The objects that a cut or a join makes; none if it changes nothing. */
  public List<Patch> edit(ObjectEdit edit) {
    ObjectMap after = result.refined(ObjectSettings.DEFAULT.withEdits(List.of(edit)), image);
    TouchUp edited = new TouchUp(image, after.asRegions());
    TouchUp before = new TouchUp(image, result.asRegions());
    Set<Long> seen = new HashSet<>();
    List<Patch> patches = new ArrayList<>();
    for (int voxel : edit.near(image.grid())) {
      if (after.labels().idAt(voxel) != result.background() && seen.add(after.kindAt(voxel))) {
        Optional<Mask> object = edited.objectAt(voxel);
        if (!object.equals(before.objectAt(voxel))) {
          patches.add(new Patch(after.labels().idAt(voxel), object.orElseThrow(), true, false));
        }
      }
    }
    // Only the last can clear slivers, as the others are not decided before it.
    if (!patches.isEmpty()) {
      Patch last = patches.remove(patches.size() - 1);
      patches.add(after.wholeObject(last.label(), last.mask()));
    }
    return patches;
  }

  /**
   * It takes only from the objects, or the background, that the stroke lies on.
   *
   * @param search finds a region among the voxels that it may take
   */
  private Mask region(int label, Mask stroke, Function<IntPredicate, Mask> search) {
    Grid grid = image.grid();
    IntPredicate hasLabel = hasLabel(label);
    LongStream.Builder under = LongStream.builder();
    stroke.forEachIndex(grid, i -> under.add(hasLabel.test(i) ? -1 : result.kindAt(i)));
    long[] kinds = under.build().filter(kind -> kind >= 0).distinct().sorted().toArray();
    if (kinds.length == 0) {
      return stroke;
    }
    IntPredicate isOpen = i -> Arrays.binarySearch(kinds, result.kindAt(i)) >= 0;
    return search.apply(isOpen).joinedTo(stroke, (x, y, z) -> isOpen.test(grid.index(x, y, z)));
  }

  private IntPredicate hasLabel(int label) {
    byte[] slots = result.labels().slots();
    byte slot = (byte) Label.slotOf(label, result.labels().labels());
    return voxel -> slots[voxel] == slot;
  }

  private boolean overlaps(int label, Mask mask) {
    Grid grid = image.grid();
    return !Mask.of(
            mask.box(),
            (x, y, z) ->
                mask.contains(x, y, z) && result.labels().idAt(grid.index(x, y, z)) == label)
        .isEmpty();
  }

  /** The share of a region's outline along which it touches labels with certain ids. */
  private double contact(Mask region, IntPredicate ids) {
    Grid grid = image.grid();
    IntSummaryStatistics sides = new IntSummaryStatistics();
    region.forEachBeside(
        grid, voxel -> sides.accept(ids.test(result.labels().idAt(voxel)) ? 1 : 0));
    return sides.getAverage();
  }
}
