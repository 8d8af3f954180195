package org.pottsflow.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.TooLargeException;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportContext;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.ExportWriter;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Divergence;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.segmentation.touchup.TouchUp;
import org.pottsflow.segmentation.track.Linker;
import org.pottsflow.segmentation.track.Sightings;
import org.pottsflow.segmentation.track.Tracks;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.SharedTiles;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TileProgress;
import org.pottsflow.tiled.TiledResult;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * One image to its results: a still, every time point of a series, or by tiles. Only one time point
 * is held at a time. A cancelled run throws {@link CancellationException}.
 */
public final class FileRun {
  /**
   * A time point's result.
   *
   * @param soft gives its soft labels, but only until the next time point begins
   */
  public record Solved(Segmentation result, ObjectMap objects, Supplier<Image> soft) {}

  private static final String WRITTEN_BY_SHARDS = "all shards have ended, and it has been written";

  private final ImageSource image;
  private final boolean allFrames;
  private final RunHost host;
  private final RunWarnings warnings;

  /** With {@code allFrames}, it is a series even if it has one time point. */
  public FileRun(ImageSource image, boolean allFrames, RunHost host) {
    this(image, allFrames, host, List.of());
  }

  /** The same, where the host has been warned of some things already, as in opening the image. */
  public FileRun(ImageSource image, boolean allFrames, RunHost host, List<Notice> earlier) {
    warnings = new RunWarnings(host, image.name(), earlier);
    this.image = image;
    this.allFrames = allFrames;
    this.host = host;
  }

  /** Solves in memory, and hands each time point's result on. */
  public void solve(Recipe recipe, Consumer<Solved> next) {
    solve(recipe, new ExampleCache(), next);
  }

  /** The same, with what has been learnt already. */
  public void solve(Recipe recipe, ExampleCache examples, Consumer<Solved> next) {
    image.header().warnings().forEach(warnings::add);
    solve(recipe, frame -> recipe.jobOn(frame, examples), (solved, told) -> next.accept(solved));
  }

  /**
   * Solves and writes: in memory, or by tiles if that fails for want of memory. All files are
   * checked before the solve, and appear together or not at all.
   */
  public RunReport write(RecipeSource recipes, Destination to) {
    image.header().warnings().forEach(warnings::add);
    if (to.shared() != null || (!allFrames && recipes.needsTiles(image))) {
      return writeByTiles(recipes, to);
    }
    Notice shortage;
    try {
      return writeInMemory(recipes, to);
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (!TooLargeException.caused(failure)) {
        throw failure;
      }
      shortage =
          failure instanceof InputException refusal
              ? Refusal.noticeOf(refusal)
              : Notice.of("the image does not fit in memory").about(image.name());
    }
    try {
      return writeByTiles(recipes, to);
    } catch (NotTileable obstacle) {
      throw obstacle.after(shortage);
    }
  }

  private RunReport writeInMemory(RecipeSource recipes, Destination to) {
    Recipe recipe = recipes.recipeFor(image, allFrames, warnings::add);
    image.requireRoomFor(recipe.labels().size());
    Page page = recipe.pageOn(image);
    to.claim(page.seeds().grid().withSpacing(image.grid().spacing()), frames(), recipe.labels());
    RunReport report = new RunReport(to.exports(), allFrames, to.wantsDetails());
    Map<Integer, Decisions> decided = new HashMap<>();
    Linker linker =
        allFrames && recipe.objects().counting().track()
            ? new Linker(recipe.linksIn(image.link()))
            : null;
    try (FileGroup group = new FileGroup()) {
      ExportWriter writer =
          new ExportWriter(
              group, to.exports(), ExportContext.of(image.path(), to.zarr()), frames(), allFrames);
      solve(
          recipe,
          frame -> {
            Job job = recipes.jobOn(frame, recipe, allFrames);
            if (!recipes.sharesModel()) {
              release(job);
            }
            return job;
          },
          (solved, told) -> {
            Segmentation result = solved.result;
            Image pixels = result.job().image();
            List<Notice> doubts =
                to.exports().entrySet().stream()
                    .flatMap(target -> target.getKey().warnings(target.getValue(), pixels).stream())
                    .toList();
            doubts.forEach(warnings::addAboutImage);
            report.add(result);
            Boolean done = recipe.pages().anyDone() ? result.job().decisions().done() : null;
            Tracks tracks =
                linker == null ? null : linker.next(new Sightings(pixels, solved.objects));
            Remarks remarks =
                new Remarks(done, Stream.concat(told.stream(), doubts.stream()).toList(), tracks);
            writer.add(
                to.look()
                    .apply(
                        ExportSource.of(result, solved.objects, solved.soft).withRemarks(remarks)));
            decided.put(result.job().image().metadata().frame(), result.job().decisions());
            Destination.ProjectTarget project = to.project();
            if (project != null && decided.size() == frames()) {
              group.add(
                  project.file(),
                  ProjectFiles.content(
                      asProject(recipe, decided, result, project.hiddenIds()), project.file()));
            }
          });
      writer.finish();
      to.commit(group, report);
    }
    return report;
  }

  private RunReport writeByTiles(RecipeSource recipes, Destination to) {
    if (allFrames) {
      throw new NotTileable(Notice.of("tiles take one time point at a time", Remedy.CHOOSE_FRAME));
    }
    if (to.trace() != null || to.project() != null) {
      throw new NotTileable(
          TiledExports.needsWholeImage(to.trace() != null ? "trace" : "save-project"));
    }
    Map<Export, Path> targets = to.byTiles().get();
    SharedTiles shared = to.shared();
    TiledRun.Control control =
        new TiledRun.Control(this::showTile, host::isCancelled, host.tileMemory());
    try (TiledRun run =
        new TiledRun(image, targets, ExportContext.of(image.path(), to.zarr()), shared)) {
      TileModel model = recipes.tilesFor(run, warnings::add);
      to.claimByTiles(targets, run.image().grid(), model.recipe().labels());
      Supplier<RunReport> write = () -> writeTiles(run, model, control, targets, to);
      if (shared == null) {
        return write.get();
      }
      if (!shared.join()) {
        return RunReport.ofShard(targets, WRITTEN_BY_SHARDS);
      }
      int solved = run.solveShare(model, control);
      return shared.end(
          write,
          running ->
              RunReport.ofShard(
                  targets,
                  running == 0
                      ? WRITTEN_BY_SHARDS
                      : "%d tile(s) solved; it is written when %d more shard(s) have ended"
                          .formatted(solved, running)));
    }
  }

  private RunReport writeTiles(
      TiledRun run,
      TileModel model,
      TiledRun.Control control,
      Map<Export, Path> targets,
      Destination to) {
    try (FileGroup group = new FileGroup()) {
      TiledResult result = run.write(model, warnings.ofImage(), group, control);
      result.warnings().forEach(warnings::addAboutImage);
      RunReport report = new RunReport(targets, false, true);
      report.add(result);
      to.commit(group, report);
      return report;
    }
  }

  /** {@code next} also gets the warnings that hold for each time point. */
  private void solve(
      Recipe recipe, Function<ImageSource, Job> jobs, BiConsumer<Solved, List<Notice>> next) {
    if (frames() > 1 && !recipe.source().readsImage()) {
      throw new Refusal(
          Notice.of("costs from a file fit one time point", Remedy.CHOOSE_FRAME)
              .about(image.name()));
    }
    CountWatch watch =
        new CountWatch(
            recipe.source().marksSingleThings()
                && recipe.pages().all().stream().noneMatch(Page::isFixed));
    Consumer<Solved> warned =
        solved -> {
          Image pixels = solved.result.job().image();
          next.accept(
              solved,
              frames() == 1
                  ? warnings.ofFrame("", solved.result.warnings(), List.of())
                  : warnings.ofFrame(
                      "at time point " + (pixels.metadata().frame() + 1) + ", ",
                      solved.result.warnings(),
                      watch.next(pixels, solved.objects)));
        };
    for (int done = 0; done < frames(); done++) {
      ImageSource frame = allFrames ? image.atFrame(done) : image;
      String step = frames() > 1 ? "time point " + (done + 1) + " of " + frames() : "";
      int before = done;
      DoubleConsumer progress = share -> host.progress((before + share) / frames(), step);
      progress.accept(0);
      Job job = naming(() -> jobs.apply(frame));
      ObjectSettings objects = recipe.objectsOn(frame.link());
      Optional<Segmentation> given = Segmentation.withoutSolve(job, recipe.pageOn(frame).stored());
      if (given.isPresent()) {
        warned.accept(
            finished(given.get(), recipe, objects, () -> naming(given.get()::solveForSoftLabels)));
        continue;
      }
      try (Run run = naming(() -> new Segmenter(job.image()).start(job, host::isCancelled))) {
        release(job);
        warned.accept(
            finished(naming(() -> finish(run, job, progress)), recipe, objects, run::softLabels));
      }
    }
  }

  /** Lets another image begin, unless more time points follow or the user wants one thread. */
  private void release(Job job) {
    if (!allFrames && job.settings().solver().threads() != 1) {
      host.releaseModel();
    }
  }

  /** Decides any touch-up strokes, against the result as it would be written without them. */
  private Solved finished(
      Segmentation below, Recipe recipe, ObjectSettings objects, Supplier<Image> soft) {

    Job job = below.job();
    boolean mixed =
        allFrames && recipe.pages().all().stream().anyMatch(page -> !page.decisions().isEmpty());
    Segmentation result = mixed ? below.withAllLabels() : below;
    Seeds strokes = job.decisions().strokes();
    if (strokes != null) {
      TouchUp touchUp =
          TouchUp.on(job, result.withAllLabels().objects(objects.withCounting(Counting.ALL)));
      result =
          result.withDecisions(
              job.decisions().plus(touchUp.strokes(strokes.toMap(recipe.labels()))));
    }
    return new Solved(result, result.objects(objects), soft);
  }

  private Segmentation finish(Run run, Job job, DoubleConsumer progress) {
    while (run.advance(Integer.MAX_VALUE)) {
      progress.accept(job.settings().solver().shareDone(run.trace()));
    }
    Segmentation result = run.finish();
    if (result.stopReason() == StopReason.CANCELLED) {
      throw new CancellationException();
    }
    Divergence.check(result.stopReason(), result.iterations());
    progress.accept(1);
    return result;
  }

  /** A series opens on its first painted time point, and holds no result. */
  private Project asProject(
      Recipe recipe, Map<Integer, Decisions> decided, Segmentation last, Set<Integer> hiddenIds) {
    Recipe kept =
        (last.costs() == null ? recipe : recipe.withoutResults())
            .withSpacing(image.choice().spacing());
    for (Map.Entry<Integer, Decisions> frame : decided.entrySet()) {
      if (!frame.getValue().isEmpty()) {
        kept =
            kept.withPage(
                image.atFrame(frame.getKey()), page -> page.withDecisions(frame.getValue()));
      }
    }
    Page page =
        allFrames
            ? kept.pages().of(image.link().path()).findFirst().orElse(kept.pageOn(image))
            : kept.pageOn(image).withStored(last.isFixed() ? null : last.outcome());
    return Project.on(page, kept, hiddenIds);
  }

  private int frames() {
    return allFrames ? image.header().frames() : 1;
  }

  private void showTile(TileProgress.Stage stage, int done, int steps) {
    host.progress((double) done / steps, stage.title() + ", tile " + (done + 1) + " of " + steps);
  }

  private <T> T naming(Supplier<T> work) {
    return Refusal.naming(image.name(), work);
  }
}
