package org.pottsflow.gui.document;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Decisions;
import org.pottsflow.parallel.Workers;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TileSolver;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * The model's result for the part of a slide that is on the screen, by the rule of a run by tiles.
 * Zoomed out, a sketch from a smaller copy comes first.
 */
final class SlideResults {
  /** With more cells than this on screen, the sketch has to do. */
  private static final int MOST_CELLS = 24;

  private static final int OTHERS_KEPT = 40;
  private static final int MARGIN = 64;
  private static final int MARGIN_IN_STACK = 16;

  /** All that a part's labels depend on. */
  private record State(int lesson, List<Decisions> decided) {}

  private final SolveController solving;
  private final PartCache<LabelMap> parts;

  /** Counts up each time that the model changes. */
  private final AtomicInteger lesson = new AtomicInteger();

  private Recipe taught = Recipe.BLANK;
  private String status = "";

  SlideResults(SolveController solving, Runnable changed, Consumer<Throwable> failed) {
    this.solving = solving;
    parts = new PartCache<>(changed, failed);
  }

  void clear() {
    lesson.incrementAndGet();
    parts.clear();
    status = "";
  }

  String status() {
    return parts.pending() > 0
        ? "Segmenting " + parts.pending() + " more part(s) of the view…"
        : status;
  }

  /** An outdated part stays on screen until any newer one covers it. */
  List<Map.Entry<PartCache.Part, LabelMap>> within(Box box) {
    return Stream.of(false, true)
        .flatMap(
            fresh ->
                parts
                    .within(
                        box,
                        (part, state) ->
                            (state instanceof State own && own.lesson == lesson.get()) == fresh)
                    .stream())
        .toList();
  }

  /**
   * Works on a flat box that is seen at a level. It waits for the cell on view, which answers a
   * stroke soonest.
   */
  void want(Content content, Slide slide, Box box, int level) {
    Recipe recipe = content.recipe();
    if (!recipe.teachesSameAs(taught)) {
      taught = recipe;
      lesson.incrementAndGet();
    }
    if (content.missingTeaching().isPresent()
        || recipe.source().marksSingleThings()
        || !recipe.source().readsImage()) {
      clear();
      return;
    }
    boolean exact = slide.cellCount(box) <= MOST_CELLS;
    Box slab = slide.cellsIn(new Box(box.x(), box.y(), box.z(), 1, 1, 1)).get(0);
    Box deep = new Box(box.x(), box.y(), slab.z(), box.width(), box.height(), slab.depth());
    // A sketch of a stack has all the slices of a cell, and so fewer pixels in each.

    int side = slide.grid().isVolume() ? Slide.SIDE / 8 : Slide.SIDE;
    int sketched = slide.grid().isVolume() ? level + 2 : level;
    Stream<PartCache.Part> sketches =
        SlideView.nearestFirst(
                sketched == 0 ? List.of() : slide.squaresIn(deep, side, sketched), box)
            .map(square -> new PartCache.Part(square, sketched));
    Stream<PartCache.Part> cells =
        SlideView.nearestFirst(exact ? slide.cellsIn(box) : List.of(), box)
            .map(cell -> new PartCache.Part(cell, 0));
    boolean free = solving.live().get() && solving.state().get() == SolveController.State.IDLE;
    status = exact ? "" : "A rough preview; zoom in for the result itself";
    parts.want(
        free
            ? Stream.concat(sketches, cells).map(part -> request(content, slide, part)).toList()
            : List.of(),
        OTHERS_KEPT);
  }

  private PartCache.Request<LabelMap> request(Content content, Slide slide, PartCache.Part part) {
    int own = lesson.get();
    List<Decisions> decided =
        Slide.regionsAt(content.pages(), content.image().link())
            .filter(
                page ->
                    part.level() == 0
                        && !page.decisions().isEmpty()
                        && requireNonNull(page.link().choice().region())
                                .intersection(window(slide, part.box()))
                                .voxels()
                            > 0)
            .map(Page::decisions)
            .toList();
    return new PartCache.Request<>(
        part,
        new State(own, decided),
        () -> solve(content, slide, part, () -> lesson.get() != own));
  }

  private static Box window(Slide slide, Box cell) {
    return slide.grid().isVolume()
        ? cell.grown(MARGIN_IN_STACK, MARGIN_IN_STACK / 2, slide.grid())
        : cell.grown(MARGIN, 0, slide.grid());
  }

  private LabelMap solve(
      Content content, Slide slide, PartCache.Part part, BooleanSupplier outdated) {
    ImageSource image = content.image().whole();
    try (Workers workers = new Workers(content.settings().solver().threads(), outdated)) {
      TileSolver solver =
          new TileSolver(
              new WholeImage.Reduced(image.grid(), slide.overview()),
              TileModel.of(content.recipe(), image, solving.examples()),
              workers);
      Box window = window(slide, part.box());
      return part.level() == 0
          ? solver.labels(image.read(window), window, part.box())
          : solver.sketch(
              image
                  .read(part.level(), image.choice().frame(), part.box())
                  .withSpacing(image.grid().spacing()),
              part.level());
    }
  }
}
