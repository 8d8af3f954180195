package org.pottsflow.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** Adds and removes a recipe's labels, and keeps all that refers to them in step. */
public final class LabelEdits {
  private LabelEdits() {}

  /**
   * Other labels. A label that is gone loses its colour, bias and nesting, and is not the
   * background.
   */
  public static Recipe withLabels(Recipe recipe, List<Label> labels) {
    IntPredicate stays = id -> Label.slotOf(id, labels) > 0;
    CostSettings costs = recipe.settings().costs();
    ObjectSettings objects = recipe.objects();
    return recipe
        .withLabels(labels)
        .withCosts(recipe.costs().withColors(retain(recipe.costs().colors().rgbById(), stays)))
        .withSettings(recipe.settings().withCosts(costs.withBias(retain(costs.bias(), stays))))
        .withBackground(
            stays.test(costs.background()) ? costs.background() : CostSettings.NO_BACKGROUND)
        .withObjects(objects.withCounting(objects.counting().withInsideAmong(stays)));
  }

  private static <T> Map<Integer, T> retain(Map<Integer, T> byId, IntPredicate stays) {
    Map<Integer, T> kept = new HashMap<>(byId);
    kept.keySet().removeIf(id -> !stays.test(id));
    return kept;
  }

  /** The same with one more label, as {@code style} makes it of a plain one. */
  public static Recipe withNewLabel(Recipe recipe, UnaryOperator<Label> style) {
    int id = recipe.nextId() == Integer.MAX_VALUE ? 1 : recipe.nextId();
    while (Label.slotOf(id, recipe.labels()) != 0) {
      id++;
    }
    return withLabels(
        recipe,
        Stream.concat(recipe.labels().stream(), Stream.of(style.apply(Label.of(id)))).toList());
  }

  /** Adds labels, or removes the last ones, until there are {@code count}. */
  public static Recipe withCount(Recipe recipe, int count) {
    Recipe next = recipe;
    while (next.labels().size() < count) {
      next = withNewLabel(next, UnaryOperator.identity());
    }
    while (next.labels().size() > count) {
      next = without(next, next.labels().get(count).id());
    }
    return next;
  }

  /**
   * The same with a background, if it has none and there is room: the label of that name, or a new
   * one.
   */
  public static Recipe withSomeBackground(Recipe recipe) {
    if (recipe.background() != CostSettings.NO_BACKGROUND) {
      return recipe;
    }
    boolean needed =
        Label.namedBackground(recipe.labels()) == CostSettings.NO_BACKGROUND
            && recipe.labels().size() < Label.MAX_COUNT;
    Recipe named =
        needed ? withNewLabel(recipe, label -> label.withName(Label.BACKGROUND)) : recipe;
    return named.withBackground(Label.namedBackground(named.labels()));
  }

  /** The same without a label and its strokes. What was decided for it goes to the background. */
  public static Recipe without(Recipe recipe, int id) {
    int gone = Label.slotOf(id, recipe.labels());
    IntUnaryOperator closed = slot -> slot == gone ? 0 : slot > gone ? slot - 1 : slot;
    int heir = id == recipe.background() ? 0 : recipe.background();
    return gone == 0
        ? recipe
        : withLabels(recipe, recipe.labels().stream().filter(label -> label.id() != id).toList())
            .withPages(
                recipe
                    .pages()
                    .mapped(
                        page ->
                            page.withSeeds(page.seeds().mapped(closed))
                                .withMarks(page.marks().withoutLabel(id))
                                .withDecisions(page.decisions().replacing(id, heir)))
                    .withoutBlanks());
  }
}
