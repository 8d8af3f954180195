package org.pottsflow.gui.document;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Footprint;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.CostChoice;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.LabelEdits;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/**
 * One state of a document: the user's work, and the image on view.
 *
 * @param image the image or time point that the methods for seeds and edits work on
 */
public record Content(OpenImage image, Recipe recipe) {
  public Content {
    image = image.withSpacing(recipe.spacing());
  }

  /** A newly opened image: two labels, ready to paint. */
  public static Content of(OpenImage image) {
    return new Content(image, Recipe.BLANK)
        .withImported(
            List.of(Label.of(1).withName("Object"), Label.of(2).withName(Label.BACKGROUND)),
            image.blank());
  }

  public Content withScope(Pages.Scope scope) {
    return withPages(pages().withScope(scope));
  }

  /** The work as a project holds it, opening on the image on view. */
  public Project asProject(@Nullable Outcome result, Set<Integer> hiddenIds) {
    return Project.on(page().withStored(result), recipe, hiddenIds);
  }

  public List<Label> labels() {
    return recipe.labels();
  }

  public Pages pages() {
    return recipe.pages();
  }

  public CostChoice costs() {
    return recipe.costs();
  }

  public Settings settings() {
    return recipe.settings();
  }

  public ObjectSettings objects() {
    return recipe.objects();
  }

  public Page page() {
    return pages().at(image.link()).orElseGet(() -> new Page(image.link(), image.blank()));
  }

  public Seeds seeds() {
    return page().seeds();
  }

  public Decisions decisions() {
    return page().decisions();
  }

  public Marks marks() {
    return page().marks();
  }

  /** The result that the project stored for this image, until an edit changes the problem. */
  public @Nullable Outcome stored() {
    return page().stored();
  }

  /** The settings for objects, with this image's cuts and joins. */
  public ObjectSettings objectsWithEdits() {
    return recipe.objectsOn(image.link());
  }

  /** Whether the result is reached from another time point's, through all those in between. */
  public boolean followsAnotherTimePoint() {
    return costs().source().marksSingleThings()
        && pages()
            .of(image.link().path())
            .anyMatch(
                page ->
                    page.hasStrokes()
                        && !page.isAt(image.link())
                        && Objects.equals(page.link().choice().region(), image.region()));
  }

  public boolean hasStrokesElsewhere() {
    return pages().otherThan(image.link()).anyMatch(Page::teaches);
  }

  /**
   * Labels and seeds from elsewhere. The background is the label of that name, if there is one.
   * Where other pages have strokes, or any has decided voxels, the present labels stay, and the new
   * ones join them by id.
   */
  public Content withImported(List<Label> newLabels, Seeds newSeeds) {
    if (hasStrokesElsewhere()
        || pages().all().stream().anyMatch(page -> !page.decisions().isEmpty())) {
      List<Label> all =
          Stream.concat(
                  labels().stream(), newLabels.stream().filter(label -> slotOf(label.id()) == 0))
              .toList();
      if (all.size() > Label.MAX_COUNT) {
        throw new InputException(
            "with these seeds there would be more than " + Label.MAX_COUNT + " labels");
      }
      return withLabels(all).withSeeds(newSeeds.relabelled(newLabels, all));
    }
    return withMarks(Marks.NONE)
        .withBackground(Label.namedBackground(newLabels))
        .withLabels(newLabels)
        .withSeeds(newSeeds);
  }

  public Content withoutStoredResult() {
    return with(recipe.withoutResults());
  }

  public Content withSpacing(Spacing spacing) {
    return with(recipe.withSpacing(spacing));
  }

  public Content withSeeds(Seeds value) {
    return withPages(pages().with(page().withSeeds(value)));
  }

  public Content withMarks(Marks value) {
    return withPages(pages().with(page().withMarks(value)));
  }

  /** The id of the background label, or {@link CostSettings#NO_BACKGROUND}. */
  public int background() {
    return recipe.background();
  }

  /** As {@link LabelEdits#withSomeBackground}. */
  public Content withSomeBackground() {
    return with(LabelEdits.withSomeBackground(recipe));
  }

  private Content withBackground(int id) {
    return with(recipe.withBackground(id));
  }

  /** The same with some voxels painted in a label, if that still exists. */
  public Content withPainted(Mask voxels, int id) {
    int slot = slotOf(id);
    return slot == 0 ? this : withSeeds(seeds().painted(Footprint.of(voxels), before -> slot));
  }

  /**
   * The same with a box or a lasso around a thing. A method that has too little to go on gives way
   * to the default one.
   */
  public Content withEnclosure(int id, Contour contour) {
    Content ready =
        costs().source().missingStep(labels().size(), seededLabels()).isEmpty()
            ? this
            : withSource(CostSources.DEFAULT);
    Mask inside = contour.inside(image.grid());
    boolean painted =
        seeds()
            .anyOf(
                slotOf(id),
                inside.box(),
                (x, y, z) -> inside.contains(x, y, z) && !marks().isKept(x, y, z));
    return ready.withMarks(
        marks().enclosing(new Enclosure(id, List.of(contour), painted), image.grid()));
  }

  public Content withDecisions(UnaryOperator<Decisions> change) {
    Decisions next = change.apply(decisions());
    return withPages(
        pages()
            .with(page().withDecisions(next).withStored(next.fixed() == null ? stored() : null)));
  }

  /** The same with nothing but background in place of the model's result, to draw on. */
  public Content withBlankResult() {
    Content ready = withSomeBackground();
    int ground = ready.background();
    return ready.withDecisions(
        before ->
            Decisions.of(
                new FixedResult(
                    image.grid(),
                    FixedResult.Parts.REGIONS,
                    new int[] {image.grid().size(), ground, 0})));
  }

  /** The same with more links made or broken, by time point. The last one for an object holds. */
  public Content withLinks(int frame, List<LinkEdit> more) {
    ImageLink link = image.link().withFrame(frame);
    Page page = pages().at(link).orElseGet(() -> new Page(link, image.blank()));
    return withPages(
        pages().with(page.withLinks(Stream.concat(page.links().stream(), more.stream()).toList())));
  }

  /** The same without this image's touch-ups, cuts, joins and links. */
  public Content withoutTouchUps() {
    return withPages(pages().with(page().withEdits(List.of()).withLinks(List.of())))
        .withDecisions(Decisions::withoutPatches);
  }

  /**
   * The same with segmentations from elsewhere. Where there is no work yet, they alone set the
   * labels.
   */
  public Content withSegmentations(Map<Page, ImportedResult> byPage) {
    Content ready = pages().all().isEmpty() ? withLabels(List.of()) : this;
    return with(
        Finishing.withSegmentations(
            Finishing.withFreeBackground(ready.recipe, byPage.values()), byPage));
  }

  private Content with(Recipe value) {
    return new Content(image, value);
  }

  Content withPages(Pages value) {
    return with(recipe.withPages(value.withoutBlanks()));
  }

  public Content withCosts(CostChoice value) {
    return with(recipe.withCosts(value));
  }

  public Content withSettings(Settings value) {
    return with(recipe.withSettings(value));
  }

  public Content withObjects(ObjectSettings value) {
    return with(recipe.withObjects(value));
  }

  public Content withSource(CostSource source) {
    return withCosts(costs().with(source));
  }

  Content withLabels(List<Label> newLabels) {
    return with(LabelEdits.withLabels(recipe, newLabels));
  }

  public Content withNewLabel() {
    return with(LabelEdits.withNewLabel(recipe, UnaryOperator.identity()));
  }

  public Content withLabelCount(int count) {
    return with(LabelEdits.withCount(recipe, count));
  }

  /** Renames or recolours the label with this id. */
  public Content withLabel(int id, UnaryOperator<Label> change) {
    return withLabels(
        labels().stream().map(label -> label.id() == id ? change.apply(label) : label).toList());
  }

  Content withoutSeedsOf(int id) {
    int cleared = slotOf(id);
    return withSeeds(seeds().mapped(slot -> slot == cleared ? 0 : slot))
        .withMarks(marks().withoutEnclosures(one -> one.label() == id));
  }

  Content withoutLabel(int id) {
    return with(LabelEdits.without(recipe, id));
  }

  /** The slot of the label with this id, or 0 where there is no such label. */
  public int slotOf(int id) {
    return Label.slotOf(id, labels());
  }

  public Optional<Label> label(int id) {
    return labels().stream().filter(label -> label.id() == id).findFirst();
  }

  /** The same map under the names and colours that its labels have now. */
  public LabelMap restyle(LabelMap map) {
    return map.restyled(labels());
  }

  /** Whether both give the same result, because they differ in names, colours and scale at most. */
  public boolean posesSameProblemAs(Content other) {
    return showsSameAs(other) && recipe.teachesSameAs(other.recipe);
  }

  /** Whether both have the same result below their touch-ups. */
  public boolean hasLowerLayerOf(Content other) {
    return Objects.equals(decisions().fixed(), other.decisions().fixed())
        && (page().isFixed()
            ? showsSameAs(other) && recipe.hasSettingsOf(other.recipe)
            : posesSameProblemAs(other) && Objects.equals(stored(), other.stored()));
  }

  private boolean showsSameAs(Content other) {
    return image.hasPixelsOf(other.image)
        && image.grid().relativeSpacing().equals(other.image.grid().relativeSpacing());
  }

  /** What the user must do before there is a result; empty once there is one. */
  public Optional<String> missingStep() {
    return page().isFixed() ? Optional.empty() : missingTeaching();
  }

  /** Whether the model has a result without any box, so that a box would take objects from it. */
  public boolean findsThingsUnmarked() {
    return !costs().source().marksSingleThings() && !marks().confine() && missingStep().isEmpty();
  }

  /** What the user must do before the model has anything to solve. */
  public Optional<String> missingTeaching() {
    if (marks().confine()
        && (background() == CostSettings.NO_BACKGROUND
            || marks().enclosures().stream().anyMatch(one -> one.label() == background()))) {
      return Optional.of(
          "A box needs another label as the background: choose one under Background label");
    }
    boolean marked =
        !marks().isEmpty()
            || (followsAnotherTimePoint()
                && pages().of(image.link().path()).anyMatch(page -> !page.marks().isEmpty()));
    return marked && labels().size() >= 2
        ? Optional.empty()
        : costs().source().missingStep(labels().size(), seededLabels());
  }

  /**
   * A model learns from the strokes on all pages, or follows those of one time point through its
   * series.
   */
  private int seededLabels() {
    return costs().source().learnsFromExamples()
        ? Math.max(
            pages().anyDone() ? labels().size() : 0,
            Seeds.usedCount(pages().all().stream().map(Page::seeds)))
        : pages()
            .of(image.link().path())
            .mapToInt(page -> page.seeds().usedCount())
            .max()
            .orElse(0);
  }
}
