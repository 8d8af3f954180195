package org.pottsflow.work;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * A user's work: all that it takes to segment any image of a folder, or time point of a series, and
 * to find its objects. It holds no pixels, and it is what makes a {@link Job}.
 *
 * @param labels slot k of each page's seeds is the k-th, counted from 1
 * @param nextId kept above every id so far, so that a deleted label's id is not used again
 * @param objects without cuts and joins, which each page has for itself
 * @param spacing the user's calibration of the painted images, or null for their own
 */
public record Recipe(
    List<Label> labels,
    int nextId,
    Pages pages,
    CostChoice costs,
    Settings settings,
    ObjectSettings objects,
    @Nullable Spacing spacing) {

  /** No labels yet, and the default settings. */
  public static final Recipe BLANK =
      new Recipe(
          List.of(),
          1,
          Pages.NONE,
          CostChoice.DEFAULT,
          Settings.DEFAULT,
          ObjectSettings.DEFAULT,
          null);

  public Recipe {
    labels = List.copyOf(labels);
    long highest = labels.stream().mapToInt(Label::id).max().orElse(0);
    nextId = (int) Math.min(Integer.MAX_VALUE, Math.max(nextId, highest + 1));
  }

  public CostSource source() {
    return costs.source();
  }

  /** The job for an image's chosen time point. It refuses one that cannot fit before it decodes. */
  public Job jobOn(ImageSource image, ExampleCache examples) {
    image.requireRoomFor(labels.size());
    return jobOn(image, read(image), examples);
  }

  /** The same, where {@link #read} has given the pixels already. */
  public Job jobOn(ImageSource image, Image pixels, ExampleCache examples) {
    Optional<Page> page = pages.on(image.link());
    return new Job(
        pixels,
        page.map(own -> new LabelMap(pixels.grid(), labels, own.seeds().toMap(labels).slots()))
            .orElseGet(() -> LabelMap.empty(pixels.grid(), labels)),
        source(),
        settings,
        examples.seenFrom(image, this),
        page.map(Page::marks).orElse(Marks.NONE),
        page.map(Page::decisions).orElse(Decisions.NONE));
  }

  /** An image's pixels, as its strokes were painted on them. */
  public Image read(ImageSource image) {
    Image pixels = image.read();
    return pages.on(image.link()).map(page -> page.fit(pixels)).orElse(pixels);
  }

  /** The work on an image, which may be none yet. */
  public Page pageOn(ImageSource image) {
    return pages
        .on(image.link())
        .orElseGet(() -> new Page(image.link(), Seeds.empty(image.grid())));
  }

  /** The settings for objects, with the cuts and joins on one image. */
  public ObjectSettings objectsOn(ImageLink link) {
    Optional<Page> page = pages.on(link);
    return objects
        .withEdits(page.map(Page::edits).orElse(List.of()))
        .withEarlierRules(objects.earlierRules() && page.filter(Page::holdsResult).isPresent());
  }

  /** These seeds and their labels, in place of all others, on an image with its calibration. */
  public Recipe withSeeds(ImageSource image, LabelMap seeds) {
    return withLabels(seeds.labels())
        .withPages(Pages.NONE.with(new Page(image.link(), Seeds.of(seeds))))
        .withSpacing(image.choice().spacing());
  }

  /** The same with a change to the work on one image. */
  public Recipe withPage(ImageSource image, UnaryOperator<Page> change) {
    return withPages(pages.with(change.apply(pageOn(image))));
  }

  /** Labels with the ids 1 to {@code count}, no seeds, and a source that needs none. */
  public Recipe withNumbered(int count, CostSource source) {
    Label.requireCount(count);
    return withLabels(Label.numbered(count)).withPages(Pages.NONE).withSource(source);
  }

  /** Other labels for the same slots. */
  public Recipe withLabels(List<Label> value) {
    return new Recipe(value, nextId, pages, costs, settings, objects, spacing);
  }

  public Recipe withPages(Pages value) {
    return new Recipe(labels, nextId, value, costs, settings, objects, spacing);
  }

  public Recipe withoutResults() {
    return withPages(pages.mapped(page -> page.withStored(null)))
        .withObjects(
            objects.withEarlierRules(
                objects.earlierRules() && pages.all().stream().anyMatch(Page::isFixed)));
  }

  public Recipe withCosts(CostChoice value) {
    return new Recipe(labels, nextId, pages, value, settings, objects, spacing);
  }

  public Recipe withSource(CostSource value) {
    return withCosts(costs.with(value));
  }

  public Recipe withSettings(Settings value) {
    return new Recipe(labels, nextId, pages, costs, value, objects, spacing);
  }

  /** The id of the background label, or {@link CostSettings#NO_BACKGROUND}. */
  public int background() {
    return settings.costs().background();
  }

  public Recipe withBackground(int id) {
    return withSettings(settings.withCosts(settings.costs().withBackground(id)));
  }

  /** The same with this background, unless one has been chosen. */
  public Recipe withUsualBackground(int id) {
    return background() == CostSettings.NO_BACKGROUND ? withBackground(id) : this;
  }

  public Recipe withObjects(ObjectSettings value) {
    return new Recipe(labels, nextId, pages, costs, settings, value, spacing);
  }

  public Recipe withSpacing(@Nullable Spacing value) {
    return new Recipe(labels, nextId, pages, costs, settings, objects, value);
  }

  /**
   * Whether the model gives the same results for both: they differ in names and colours at most.
   */
  public boolean teachesSameAs(Recipe other) {
    return pages.hasStrokesOf(other.pages) && hasSettingsOf(other);
  }

  /** Whether both give the same objects on one time point of a file. */
  public boolean countsSameAs(Recipe other, Path file, int frame) {
    return equals(other)
        || (objects.equals(other.objects)
            && Objects.equals(spacing, other.spacing)
            && hasSettingsOf(other)
            && decided(file, frame).equals(other.decided(file, frame))
            && (pagesAt(file, frame).anyMatch(Page::isFixed) || teachesSameAs(other)));
  }

  private List<List<Object>> decided(Path file, int frame) {
    return pagesAt(file, frame)
        .filter(page -> !page.decisions().isEmpty() || !page.edits().isEmpty())
        .map(page -> List.of(page.decisions(), page.edits()))
        .toList();
  }

  private Stream<Page> pagesAt(Path file, int frame) {
    return pages.of(file).filter(page -> page.link().choice().frame() == frame);
  }

  /** The links that the user made or broke in a series, by time point. */
  public Map<Integer, List<LinkEdit>> linksIn(ImageLink series) {
    return pages.all().stream()
        .filter(
            page ->
                !page.links().isEmpty()
                    && page.link().isSameImageAs(series.withFrame(page.link().choice().frame())))
        .collect(
            Collectors.toMap(
                page -> page.link().choice().frame(), Page::links, (first, second) -> first));
  }

  /** Whether both have the same label ids, method and settings. */
  public boolean hasSettingsOf(Recipe other) {
    return labels.equals(Label.restyled(other.labels, labels))
        && source().equals(other.source())
        && settings.equals(other.settings);
  }

  /** The files that the work is made from. */
  public List<Path> files() {
    return Stream.concat(
            pages.all().stream().map(Page::link),
            Stream.ofNullable(costs.file()).map(CostFile::link))
        .map(ImageLink::path)
        .distinct()
        .toList();
  }
}
