package org.pottsflow.gui.document;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Settings;

/**
 * One state of a document. Slot k of the seeds is the k-th label, counted from 1.
 *
 * @param nextId kept above every id so far, so that a deleted label's id is not used again
 * @param stored the result that the project stored, until an edit changes the problem
 */
public record Content(
    OpenImage image,
    List<Label> labels,
    int nextId,
    Seeds seeds,
    CostChoice costs,
    Settings settings,
    @Nullable Outcome stored) {
  private static final String BACKGROUND = "Background";

  public Content {
    labels = List.copyOf(labels);
    long highest = labels.stream().mapToInt(Label::id).max().orElse(0);
    nextId = (int) Math.min(Integer.MAX_VALUE, Math.max(nextId, highest + 1));
  }

  /** A newly opened image: two labels, ready to paint. */
  public static Content of(OpenImage image) {
    return new Content(
            image,
            List.of(),
            1,
            Seeds.empty(image.grid()),
            CostChoice.DEFAULT,
            Settings.DEFAULT,
            null)
        .withImported(
            List.of(Label.of(1).withName("Object"), Label.of(2).withName(BACKGROUND)),
            Seeds.empty(image.grid()));
  }

  /** Labels and seeds from elsewhere. The background is the label of that name, if there is one. */
  public Content withImported(List<Label> newLabels, Seeds newSeeds) {
    int background =
        newLabels.stream()
            .filter(label -> label.name().strip().equalsIgnoreCase(BACKGROUND))
            .mapToInt(Label::id)
            .findFirst()
            .orElse(CostSettings.NO_BACKGROUND);
    return withSettings(settings.withCosts(settings.costs().withBackground(background)))
        .withLabels(newLabels, newSeeds);
  }

  public Content withoutStoredResult() {
    return new Content(image, labels, nextId, seeds, costs, settings, null);
  }

  public Content withSpacing(Spacing spacing) {
    return new Content(image.withSpacing(spacing), labels, nextId, seeds, costs, settings, stored);
  }

  public Content withSeeds(Seeds value) {
    return new Content(image, labels, nextId, value, costs, settings, stored);
  }

  public Content withCosts(CostChoice value) {
    return new Content(image, labels, nextId, seeds, value, settings, stored);
  }

  public Content withSettings(Settings value) {
    return new Content(image, labels, nextId, seeds, costs, value, stored);
  }

  public Content withSource(CostSource source) {
    return withCosts(costs.with(source));
  }

  /**
   * Other labels and seeds. A label that is gone loses its colour and bias, and is not the
   * background.
   */
  public Content withLabels(List<Label> newLabels, Seeds newSeeds) {
    CostSettings kept = settings.costs().withBias(retain(settings.costs().bias(), newLabels));
    if (newLabels.stream().noneMatch(label -> label.id() == settings.costs().background())) {
      kept = kept.withBackground(CostSettings.NO_BACKGROUND);
    }
    return new Content(
        image,
        newLabels,
        nextId,
        newSeeds,
        costs.withColors(retain(costs.colors().rgbById(), newLabels)),
        settings.withCosts(kept),
        stored);
  }

  public Content withNewLabel() {
    int id = nextId == Integer.MAX_VALUE ? 1 : nextId;
    while (slotOf(id) != 0) {
      id++;
    }
    return withLabels(Stream.concat(labels.stream(), Stream.of(Label.of(id))).toList(), seeds);
  }

  /** Adds labels, or removes the last ones, until there are {@code count}. */
  public Content withLabelCount(int count) {
    Content next = this;
    while (next.labels.size() < count) {
      next = next.withNewLabel();
    }
    while (next.labels.size() > count) {
      next = next.withoutLabel(next.labels.get(count).id());
    }
    return next;
  }

  /** Renames or recolours the label with this id. */
  public Content withLabel(int id, UnaryOperator<Label> change) {
    return withLabels(
        labels.stream().map(label -> label.id() == id ? change.apply(label) : label).toList(),
        seeds);
  }

  Content withoutSeedsOf(int id) {
    int cleared = slotOf(id);
    return withSeeds(seeds.mapped(slot -> slot == cleared ? 0 : slot));
  }

  Content withoutLabel(int id) {
    int gone = slotOf(id);
    return gone == 0
        ? this
        : withLabels(
            labels.stream().filter(label -> label.id() != id).toList(),
            seeds.mapped(slot -> slot == gone ? 0 : slot > gone ? slot - 1 : slot));
  }

  /** The slot of the label with this id, or 0 where there is no such label. */
  public int slotOf(int id) {
    return Label.slotOf(id, labels);
  }

  public Optional<Label> label(int id) {
    return labels.stream().filter(label -> label.id() == id).findFirst();
  }

  /** The same map under the names and colours that its labels have now. */
  public LabelMap restyle(LabelMap map) {
    return map.restyled(labels);
  }

  /** Whether both give the same result, because they differ in names, colours and scale at most. */
  public boolean posesSameProblemAs(Content other) {
    return image.hasPixelsOf(other.image)
        && image.grid().relativeSpacing().equals(other.image.grid().relativeSpacing())
        && seeds.equals(other.seeds)
        && labels.equals(Label.restyled(other.labels, labels))
        && costs.source().equals(other.costs.source())
        && settings.equals(other.settings);
  }

  /** What the user must do before there is anything to solve; empty once there is. */
  public Optional<String> missingStep() {
    return costs.source().missingStep(labels.size(), seeds.usedCount());
  }

  private static <T> Map<Integer, T> retain(Map<Integer, T> byId, List<Label> labels) {
    Map<Integer, T> kept = new HashMap<>(byId);
    kept.keySet().retainAll(labels.stream().map(Label::id).toList());
    return kept;
  }
}
