package org.pottsflow.io.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.CostChoice;
import org.pottsflow.work.CostFile;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * A user's work, and the image that it opens on. It holds no pixels of the image, so it opens even
 * if that is gone.
 *
 * @param recipe it has a page for the image. In a project that has just been read, a source of
 *     costs from a file is a blank until {@link #load}.
 * @param hiddenIds the labels that the window does not draw
 */
public record Project(ImageLink image, Recipe recipe, Set<Integer> hiddenIds) {
  public Project {
    hiddenIds = Set.copyOf(hiddenIds);
    recipe = recipe.withSpacing(image.choice().spacing());
    if (recipe.pages().at(image).isEmpty()) {
      throw new IllegalArgumentException("a project needs a page for its image");
    }
  }

  /** A recipe that opens on a page, which replaces any other at its link. */
  public static Project on(Page page, Recipe recipe, Set<Integer> hiddenIds) {
    return new Project(
        page.link().withSpacing(recipe.spacing()),
        recipe.withPages(recipe.pages().with(page)),
        hiddenIds);
  }

  /** The work on the image that it opens on. */
  public Page page() {
    return recipe.pages().at(image).orElseThrow();
  }

  /** The work on its other images and time points. */
  public List<Page> others() {
    return recipe.pages().otherThan(image).toList();
  }

  /** One link to each file of those, but for the image's own. */
  public List<ImageLink> otherFiles() {
    Set<Path> seen = new HashSet<>(Set.of(image.path()));
    return others().stream().map(Page::link).filter(link -> seen.add(link.path())).toList();
  }

  /**
   * The project with its strokes on another image. It keeps its results only if the content is the
   * same.
   */
  public Project withImage(ImageLink value) {
    Page moved = page().withLink(value);
    Recipe rest =
        relinked(recipe.withPages(recipe.pages().without(page()::equals)), image.path(), value);
    Project next =
        on(
            value.choice().frame() == image.choice().frame()
                ? moved
                : moved.withEdits(List.of()).withLinks(List.of()).withDecisions(Decisions.NONE),
            rest.withSpacing(value.choice().spacing()),
            hiddenIds);
    return value.hasSameContentAs(image) ? next : next.with(next.recipe.withoutResults());
  }

  /** The project with another file in place of one of its {@link #otherFiles}. */
  public Project withFile(Path old, ImageLink file) {
    return with(relinked(recipe, old, file));
  }

  private static Recipe relinked(Recipe recipe, Path old, ImageLink file) {
    boolean same =
        recipe
            .pages()
            .of(old)
            .allMatch(page -> page.link().fingerprint().equals(file.fingerprint()));
    Recipe kept = same ? recipe : recipe.withoutResults();
    return kept.withPages(
        kept.pages()
            .mapped(
                page ->
                    page.link().path().equals(old)
                        ? page.withLink(file.withChoice(page.link().choice()))
                        : page));
  }

  /** The project without the work on one of its other files. */
  public Project withoutFile(Path gone) {
    return with(
        recipe
            .withPages(recipe.pages().without(page -> page.link().path().equals(gone)))
            .withoutResults());
  }

  /**
   * The project with another file of costs, or with its model for seeds in place of any. It keeps
   * its results only if the content is the same.
   */
  public Project withCostFile(@Nullable ImageLink file) {
    CostChoice old = recipe.costs();
    CostSource source = file == null ? old.model() : old.source();
    Recipe next = recipe.withCosts(CostChoice.of(source, old.model(), Optional.ofNullable(file)));
    boolean same = file != null && old.file() != null && file.hasSameContentAs(old.file().link());
    return with(same ? next : next.withoutResults());
  }

  /** The same work, opening on another time point of its series. */
  public Project atFrame(int frame) {
    ImageLink link = image.withFrame(frame);
    Page there =
        recipe.pages().at(link).orElseGet(() -> new Page(link, Seeds.empty(page().seeds().grid())));
    return on(there, recipe, hiddenIds);
  }

  /** What to tell a user whose project has no result, where releases may solve it differently. */
  public Optional<Notice> missingResultWarning() {
    return page().stored() == null && !page().isFixed() && recipe.source().modelName().isPresent()
        ? Optional.of(
            Notice.of(
                "the project holds no result, so it is solved with this release's models; an earlier"
                    + " release may have given other labels"))
        : Optional.empty();
  }

  /** The image's path, unless it is missing. */
  public Path imageFile() {
    if (!Files.exists(image.path())) {
      throw broken(image, "image", ImageLink.Status.MISSING);
    }
    return image.path();
  }

  /** Opens the image, without comparing its fingerprint. */
  public ImageSource open() {
    return ImageSource.open(imageFile(), image.choice());
  }

  /**
   * The recipe, ready for use. This checks the linked files, and reads any file of costs.
   *
   * @param opened what {@link #open} gave
   * @throws InputException if a file is missing or has changed
   */
  public Recipe load(ImageSource opened) {
    opened.requireRoomFor(recipe.labels().size());
    if (!opened.link().fingerprint().equals(image.fingerprint())) {
      throw broken(image, "image", ImageLink.Status.CHANGED);
    }
    otherFiles().forEach(link -> requireIntact(link, "painted image"));
    CostFile file = recipe.costs().file();
    if (file == null || !recipe.costs().usesFile()) {
      return recipe;
    }
    requireIntact(file.link(), file.source().readsImage() ? "painted image" : "cost stack");
    return recipe.withCosts(recipe.costs().withFile(SourceFormat.load(file, recipe.read(opened))));
  }

  private static void requireIntact(ImageLink link, String role) {
    ImageLink.Status status = link.status();
    if (status != ImageLink.Status.INTACT) {
      throw broken(link, role, status);
    }
  }

  private static InputException broken(ImageLink link, String role, ImageLink.Status status) {
    return new InputException(
        "%s: the project's %s %s; restore it, or open the project in the window to relink it"
            .formatted(
                link.path(),
                role,
                status == ImageLink.Status.MISSING
                    ? "is missing"
                    : "has changed since the project was saved"));
  }

  private Project with(Recipe value) {
    return new Project(image, value, hiddenIds);
  }
}
