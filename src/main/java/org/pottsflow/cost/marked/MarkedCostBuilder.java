package org.pottsflow.cost.marked;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.mark.Marks;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.parallel.Workers;

/**
 * Builds the problems of one image as {@link CostBuilder} does, with its {@link Marks} applied. One
 * thread at a time may use it.
 *
 * <p>Where a source finds things all over the image, an enclosure only confines it. Otherwise each
 * enclosure is solved by itself, as {@link EnclosedCosts}.
 */
public final class MarkedCostBuilder {
  private final CostBuilder plain;
  private final EnclosedCosts enclosed = new EnclosedCosts();

  public MarkedCostBuilder(CostBuilder plain) {
    this.plain = plain;
  }

  public Costs build(
      CostSource source, LabelMap seeds, Marks marks, CostSettings settings, Workers workers) {
    return marks.isEmpty()
        ? plain.build(source, seeds, settings, workers)
        : marked(
                source,
                plain.request(seeds, settings, workers),
                marks,
                Blocks.withEdge(seeds.grid(), 1))
            .constrained(seeds, settings);
  }

  public Costs preview(
      CostSource source, LabelMap seeds, Marks marks, CostSettings settings, Workers workers) {
    if (marks.isEmpty()) {
      return plain.preview(source, seeds, settings, workers);
    }
    Blocks blocks = Blocks.atMost(seeds.grid(), CostBuilder.PREVIEW_VOXELS);
    return marked(source, plain.request(seeds, settings, workers), marks, blocks)
        .constrained(new BlockSeeds(seeds, blocks, settings.background()).toMap(), settings);
  }

  private Costs marked(CostSource source, CostRequest given, Marks marks, Blocks blocks) {
    LabelMap seeds = given.seeds();
    int background = given.settings().background();
    if (marks.confine()
        && (Label.slotOf(background, seeds.labels()) == 0
            || marks.enclosures().stream().anyMatch(one -> one.label() == background))) {
      throw new Refusal(
          "a box needs another label as the background, for what lies outside it",
          Remedy.CHOOSE_BACKGROUND);
    }
    // A kept object's strokes would go on finding things around it.
    CostRequest request =
        source.marksSingleThings() ? given.withSeeds(marks.withoutKeptSeeds(seeds)) : given;
    Costs free = free(source, request, marks, blocks);
    List<Label> labels = labelsTakingPart(free, seeds, marks, background);
    return new Costs(
        labels, new MarkedProblem(free.among(labels), marks, background, blocks), free.warnings());
  }

  private static List<Label> labelsTakingPart(
      Costs free, LabelMap seeds, Marks marks, int background) {
    Set<Integer> ids = new HashSet<>(List.of(background));
    Stream.concat(free.labels().stream(), seeds.usedLabels().stream())
        .forEach(label -> ids.add(label.id()));
    marks.labelIds().forEach(ids::add);
    // An example image can bring labels that this one does not list.
    List<Label> all =
        Stream.concat(
                seeds.labels().stream(),
                free.labels().stream()
                    .filter(label -> Label.slotOf(label.id(), seeds.labels()) == 0))
            .toList();
    List<Label> named = all.stream().filter(label -> ids.contains(label.id())).toList();
    Costs.requireTwo(all, "seeds");
    return named.size() < 2 ? all : named;
  }

  private Costs free(CostSource source, CostRequest request, Marks marks, Blocks blocks) {
    List<Label> labels = request.seeds().labels();
    List<Label> seeded = request.seeds().usedLabels();
    boolean ready = source.missingStep(labels.size(), seeded.size()).isEmpty();
    boolean whole = blocks.fine().sameSize(blocks.coarse());
    if (marks.confine() && (!ready || source.marksSingleThings())) {
      Costs costs = enclosed.build(request, marks.enclosures());
      return whole ? costs : costs.sampled(blocks);
    }
    if (ready) {
      return whole ? source.build(request) : source.preview(request, blocks);
    }
    int background = Label.slotOf(request.settings().background(), labels);
    Label rest =
        background > 0
            ? labels.get(background - 1)
            : seeded.isEmpty() ? labels.get(0) : seeded.get(0);
    return Costs.ofOneLabel(rest, blocks.coarse())
        .withWarnings(
            seeded.stream().allMatch(rest::equals)
                ? List.of()
                : List.of(
                    Notice.of(
                        "strokes of one label mark only their own pixels; paint the background too")));
  }
}
