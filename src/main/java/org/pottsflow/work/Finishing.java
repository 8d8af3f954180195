package org.pottsflow.work;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.between.FillBetween;

/**
 * Brings segmentations and touch-up strokes from elsewhere into a recipe, with the labels that they
 * need.
 */
public final class Finishing {
  /**
   * The id of a background that nobody has named. It is far from the ids that masks have, so it is
   * the same throughout a folder, and it still fits a byte.
   */
  private static final int SPARE_ID = 254;

  private Finishing() {}

  /**
   * A recipe in which segmentations stand in place of the model's results. Their value 0 is its
   * background. Labels that it has keep their names, unless the files name them.
   *
   * @param byPage the segmentation for each page
   */
  public static Recipe withSegmentations(Recipe recipe, Map<Page, ImportedResult> byPage) {
    SortedMap<Integer, Label> named = new TreeMap<>();
    SortedSet<Integer> used = new TreeSet<>();
    for (ImportedResult one : byPage.values()) {
      one.named().forEach(label -> named.putIfAbsent(label.id(), label));
      used.addAll(one.result().ids());
    }
    boolean hasZero = used.remove(0);
    int background = recipe.background();
    if (background == CostSettings.NO_BACKGROUND && hasZero) {
      background =
          usualBackground(
              named.values(),
              used,
              byPage.values().stream().anyMatch(one -> one.result().meaning().areNumbered()));
    }
    List<Label> labels =
        new ArrayList<>(Label.restyled(recipe.labels(), List.copyOf(named.values())));
    SortedSet<Integer> ids = new TreeSet<>(used);
    ids.addAll(named.keySet());
    ids.add(background);
    for (int id : ids.tailSet(1)) {
      Label plain = id == background ? Label.of(id).withName(Label.BACKGROUND) : Label.of(id);
      if (Label.slotOf(id, labels) == 0) {
        labels.add(named.getOrDefault(id, plain));
      }
    }
    requireRoom(labels);
    Pages pages = recipe.pages();
    for (Map.Entry<Page, ImportedResult> entry : byPage.entrySet()) {
      pages =
          pages.with(entry.getKey().withFixed(entry.getValue().result().replacing(0, background)));
    }
    return recipe.withLabels(labels).withPages(pages).withBackground(background);
  }

  /**
   * A recipe whose background has another id, if segmentations have its present one for a label of
   * their own.
   */
  public static Recipe withFreeBackground(Recipe recipe, Collection<ImportedResult> results) {
    int old = recipe.background();
    if (old == CostSettings.NO_BACKGROUND
        || results.stream()
            .noneMatch(
                one ->
                    one.result().ids().contains(old)
                        && Label.namedBackground(one.named()) != old)) {
      return recipe;
    }
    int free =
        IntStream.iterate(Math.max(SPARE_ID, recipe.nextId()), id -> id + 1)
            .filter(id -> results.stream().noneMatch(one -> one.result().ids().contains(id)))
            .findFirst()
            .orElseThrow();
    return recipe
        .withLabels(
            recipe.labels().stream()
                .map(
                    label ->
                        label.id() == old
                            ? Label.of(free).withName(label.name()).withRgb(label.rgb())
                            : label)
                .toList())
        .withPages(
            recipe
                .pages()
                .mapped(
                    page ->
                        page.withStored(null).withDecisions(page.decisions().replacing(old, free))))
        .withBackground(free);
  }

  /** Our own label files name the background that they write as 0. */
  private static int usualBackground(
      Collection<Label> named, Set<Integer> used, boolean instances) {
    List<Label> absent = named.stream().filter(label -> !used.contains(label.id())).toList();
    if (Label.namedBackground(absent) != 0 || absent.size() == 1) {
      return absent.size() == 1 ? absent.get(0).id() : Label.namedBackground(absent);
    }
    return IntStream.iterate(instances ? 2 : SPARE_ID, id -> id - 1)
        .filter(id -> !used.contains(id) && Label.slotOf(id, absent) == 0)
        .findFirst()
        .orElseThrow();
  }

  /**
   * A recipe with touch-up strokes for an image. An id that is no label's becomes one, with a
   * warning, unless the source of costs sets the labels.
   */
  public static Recipe withStrokes(
      Recipe recipe, ImageSource image, LabelMap strokes, Consumer<Notice> warn) {
    Job.requireFit(strokes.grid(), recipe.pageOn(image).seeds().grid());
    List<Label> labels = new ArrayList<>(recipe.labels());
    for (Label label : strokes.usedLabels()) {
      if (Label.slotOf(label.id(), labels) == 0) {
        String cause =
            "its strokes of value "
                + label.id()
                + " belong to none of the labels "
                + recipe.labels().stream().map(Label::id).toList();
        if (!recipe.pageOn(image).isFixed() && recipe.source().modelName().isEmpty()) {
          throw new InputException(cause);
        }
        warn.accept(
            Notice.of(
                cause + ", so they add one; only the background's id removes",
                Remedy.CHOOSE_BACKGROUND));
        labels.add(label);
      }
    }
    requireRoom(labels);
    Seeds seeds = Seeds.of(strokes.withLabels(labels));
    return seeds.usedCount() == 0
        ? recipe
        : recipe
            .withLabels(labels)
            .withPage(image, page -> page.withDecisions(page.decisions().withStrokes(seeds)));
  }

  /** A recipe in which an image's fixed result is filled between the slices that hold labels. */
  public static Recipe filledBetween(Recipe recipe, ImageSource image, Consumer<Notice> warn) {
    if (!image.grid().isVolume()) {
      throw new InputException(image.name() + ": it is no stack, so it has no slices to fill");
    }
    LabelMap drawn = recipe.pageOn(image).decided(recipe.labels(), recipe.background());
    FillBetween fill = FillBetween.ofDrawn(drawn, recipe.background());
    if (!fill.hasGaps()) {
      warn.accept(
          Notice.of("nothing was filled, as no empty slice lies between two that hold labels"));
      return recipe;
    }
    LabelMap filled = fill.fill(recipe.read(image), drawn, recipe.settings());
    return recipe.withPage(
        image, page -> page.withDecisions(fill.applyTo(page.decisions(), filled)));
  }

  private static void requireRoom(List<Label> labels) {
    if (labels.size() > Label.MAX_COUNT) {
      throw new Refusal(
          "there would be " + labels.size() + " labels, and " + Label.MAX_COUNT + " is the limit",
          Remedy.READ_AS_OBJECTS);
    }
  }
}
