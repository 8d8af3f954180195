package org.pottsflow.mark;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;

/**
 * What a user has settled on one image. A result has two layers: below is the model's answer, or a
 * fixed result in its place, and above are the patches, the latest on top. Neither teaches the
 * model, except on an image that is done.
 *
 * @param done whether the user has finished the image. It then has a fixed result.
 * @param strokes touch-up strokes that a run still has to turn into patches; they are never stored
 * @param doneSlices those of a stack that the user has finished
 */
public record Decisions(
    @Nullable FixedResult fixed,
    List<Patch> patches,
    boolean done,
    @Nullable Seeds strokes,
    Slices doneSlices) {
  public static final Decisions NONE = new Decisions(null, List.of(), false, null, Slices.NONE);

  public Decisions {
    patches = List.copyOf(patches);
    if (done && fixed == null) {
      throw new IllegalArgumentException("an image that is done needs its result");
    }
  }

  /** A fixed result, and nothing on it. */
  public static Decisions of(FixedResult fixed) {
    return NONE.over(fixed);
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  /** These with more patches on top, which settle any strokes. */
  public Decisions plus(List<Patch> more) {
    return new Decisions(
        fixed, Stream.concat(patches.stream(), more.stream()).toList(), done, null, doneSlices);
  }

  public Decisions withoutPatches() {
    return new Decisions(fixed, List.of(), done, strokes, Slices.NONE);
  }

  /** The same patches on another lower layer, or for null on the model's. */
  public Decisions over(@Nullable FixedResult value) {
    return new Decisions(value, patches, done && value != null, strokes, doneSlices);
  }

  public Decisions withDone(boolean value) {
    return new Decisions(fixed, patches, value, strokes, doneSlices);
  }

  public Decisions withStrokes(Seeds value) {
    return new Decisions(fixed, patches, done, value, doneSlices);
  }

  public Decisions withDoneSlices(Slices value) {
    return new Decisions(fixed, patches, done, strokes, value);
  }

  /** These with a slice done: it keeps the labels that it has now, whatever the model learns. */
  public Decisions finishing(Plane plane, int slice, LabelMap labels) {
    Grid grid = labels.grid();
    Box box =
        Box.between(
            plane.voxel(0, 0, slice),
            plane.voxel(grid.length(plane.u()), grid.length(plane.v()), slice + 1));
    List<Patch> whole =
        labels.labels().stream()
            .map(
                label ->
                    Patch.exact(
                        label.id(),
                        Mask.of(box, (x, y, z) -> labels.idAt(grid.index(x, y, z)) == label.id())))
            .filter(patch -> !patch.mask().isEmpty())
            .toList();
    return plus(whole).withDoneSlices(doneSlices.with(plane, slice, true));
  }

  /** These with one label's voxels given to another, or for 0 to none. */
  public Decisions replacing(int id, int other) {
    List<Patch> moved =
        patches.stream()
            .filter(patch -> other != 0 || patch.label() != id)
            .map(patch -> patch.label() == id ? Patch.exact(other, patch.mask()) : patch)
            .toList();
    return new Decisions(
        fixed == null ? null : fixed.replacing(id, other), moved, done, strokes, doneSlices);
  }

  /**
   * Throws {@link IllegalArgumentException} unless they lie on the seeds' grid, and name their
   * labels.
   */
  public void requireFit(LabelMap seeds) {
    Stream<Integer> ids =
        Stream.concat(
            patches.stream().map(Patch::label),
            Stream.ofNullable(fixed).flatMap(result -> result.ids().stream()));
    if (ids.anyMatch(id -> id != 0 && Label.slotOf(id, seeds.labels()) == 0)) {
      throw new IllegalArgumentException("a touch-up or a fixed result belongs to no label");
    }
  }
}
