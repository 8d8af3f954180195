package org.pottsflow.mark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;

/** The boxes, lassos and kept objects on one image. */
public record Marks(List<Enclosure> enclosures, List<KeptObject> kept) {
  public static final Marks NONE = new Marks(List.of(), List.of());

  /** A new contour is a second try at an enclosure if they share this much of the larger one. */
  private static final double SAME_THING = 0.4;

  public Marks {
    enclosures = List.copyOf(enclosures);
    kept = List.copyOf(kept);
  }

  public boolean isEmpty() {
    return enclosures.isEmpty() && kept.isEmpty();
  }

  /** Whether there is a box or a lasso, outside of which all is background. */
  public boolean confine() {
    return !enclosures.isEmpty();
  }

  /** The ids of the labels that they name. */
  public IntStream labelIds() {
    return IntStream.concat(
        enclosures.stream().mapToInt(Enclosure::label), kept.stream().mapToInt(KeptObject::label));
  }

  /**
   * The part of an image that has to be solved: the enclosures, and one layer of background around
   * them.
   */
  public Box window(Grid grid) {
    return enclosures.stream()
        .map(one -> one.bounds(grid))
        .reduce(Box::union)
        .map(box -> box.grown(1, 1, grid))
        .orElse(Box.of(grid));
  }

  /**
   * These marks with a new enclosure. Where an earlier one of its label is around the same thing,
   * that takes its contour instead.
   */
  public Marks enclosing(Enclosure drawn, Grid grid) {
    Contour contour = drawn.contours().get(0);
    List<Enclosure> next = new ArrayList<>(enclosures);
    Optional<Enclosure> same =
        next.stream()
            .filter(old -> old.label() == drawn.label() && isAroundSameThing(old, contour, grid))
            .findFirst();
    same.ifPresent(next::remove);
    next.add(same.map(old -> old.with(contour)).orElse(drawn));
    return new Marks(next, kept);
  }

  private static boolean isAroundSameThing(Enclosure old, Contour contour, Grid grid) {
    Plane plane = contour.plane();
    Box flat = contour.bounds(grid);
    Box slice =
        Box.between(
            plane.voxel(0, 0, contour.slice()),
            plane.voxel(grid.length(plane.u()), grid.length(plane.v()), contour.slice() + 1));
    Box drawn =
        Box.between(
            plane.voxel(flat.x(), flat.y(), contour.slice()),
            plane.voxel(flat.endX(), flat.endY(), contour.slice() + 1));
    Box shown = old.bounds(grid).intersection(slice);
    // In a new plane, the enclosure's size is only a guess, and may be far from the contour's.
    boolean samePlane = old.contours().stream().anyMatch(own -> own.plane() == plane);
    long compared =
        samePlane
            ? Math.max(shown.voxels(), drawn.voxels())
            : Math.min(shown.voxels(), drawn.voxels());
    return shown.intersection(drawn).voxels() > SAME_THING * compared;
  }

  public Marks withoutEnclosures(Predicate<Enclosure> gone) {
    return new Marks(enclosures.stream().filter(gone.negate()).toList(), kept);
  }

  /** These marks with some objects released, and with the enclosures that found those. */
  public Marks withoutKept(Predicate<KeptObject> gone) {
    Stream<Enclosure> back = kept.stream().filter(gone).flatMap(one -> one.boxes().stream());
    return new Marks(
        Stream.concat(enclosures.stream(), back).distinct().toList(),
        kept.stream().filter(gone.negate()).toList());
  }

  public Marks withoutLabel(int id) {
    return withoutKept(one -> one.label() == id).withoutEnclosures(one -> one.label() == id);
  }

  public boolean isKept(int x, int y, int z) {
    return kept.stream().anyMatch(one -> one.mask().contains(x, y, z));
  }

  /**
   * These marks with the object at a voxel of their result kept. An enclosure that the voxel lies
   * in is finished by that: it goes, and its other objects are kept too.
   */
  public Marks keeping(LabelMap result, int background, int x, int y, int z) {
    Grid grid = result.grid();
    int clicked = grid.index(x, y, z);
    List<KeptObject> all = new ArrayList<>(kept);
    BitSet taken = new BitSet();
    kept.forEach(one -> one.mask().forEachIndex(grid, taken::set));
    IntConsumer keep =
        voxel -> {
          if (!taken.get(voxel) && result.idAt(voxel) != background) {
            KeptObject object = KeptObject.at(result, voxel);
            object.mask().forEachIndex(grid, taken::set);
            all.add(object);
          }
        };
    keep.accept(clicked);
    List<Enclosure> open = new ArrayList<>(enclosures);
    List<Enclosure> finished = new ArrayList<>();
    for (Enclosure enclosure : enclosures) {
      Mask inside = enclosure.inside(grid);
      if (enclosure.label() == result.idAt(clicked) && inside.contains(x, y, z)) {
        open.remove(enclosure);
        inside.forEachIndex(grid, keep);
        finished.add(enclosure);
      }
    }
    all.subList(kept.size(), all.size())
        .replaceAll(one -> new KeptObject(one.label(), one.mask(), finished));
    return new Marks(open, all);
  }

  /** Seeds without those on the kept objects. */
  public LabelMap withoutKeptSeeds(LabelMap seeds) {
    if (kept.isEmpty()) {
      return seeds;
    }
    byte[] slots = seeds.slots().clone();
    kept.forEach(one -> one.mask().forEachIndex(seeds.grid(), i -> slots[i] = 0));
    return new LabelMap(seeds.grid(), seeds.labels(), slots);
  }

  /**
   * Throws {@link IllegalArgumentException} unless they lie on the seeds' grid, and name their
   * labels.
   */
  public void requireFit(LabelMap seeds) {
    Grid grid = seeds.grid();
    if (labelIds().anyMatch(id -> Label.slotOf(id, seeds.labels()) == 0)) {
      throw new IllegalArgumentException("a box or a kept object belongs to no label");
    }
    if (enclosures.stream().anyMatch(one -> one.bounds(grid).voxels() == 0)
        || kept.stream()
            .map(one -> one.mask().box())
            .anyMatch(box -> !box.intersection(Box.of(grid)).equals(box))) {
      throw new IllegalArgumentException(
          "a box or a kept object lies outside the image, which is " + grid.describe());
    }
  }
}
