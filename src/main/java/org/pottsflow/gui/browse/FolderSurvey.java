package org.pottsflow.gui.browse;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import org.pottsflow.cost.Costs;
import org.pottsflow.filter.Fields;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.IdleWork;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Plane;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.run.FileRun;
import org.pottsflow.run.RunHost;
import org.pottsflow.segmentation.CostMaps;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * Counts the objects on each image of the document's folder, and finds how sure the model is of it.
 * It works only while the window has nothing to solve. Use it on the JavaFX thread.
 */
public final class FolderSurvey implements AutoCloseable {

  /**
   * What a recipe gave for the first time point of a file.
   *
   * @param count negative where the file has no result, or is too large to look at in passing
   * @param doubt the mean uncertainty, from 0 to 1
   */
  record Finding(Recipe recipe, int frames, int count, double doubt) {}

  private final Workspace workspace;
  private final ObservableMap<Path, Finding> findings = FXCollections.observableHashMap();
  private final IdleWork idle;

  public FolderSurvey(Workspace workspace) {
    this.workspace = workspace;
    idle = new IdleWork(workspace, this::surveyNext);
    workspace.document().whenOpened(findings::clear);
    workspace.navigator().files().subscribe(idle::interrupt);
  }

  ObservableMap<Path, Finding> findings() {
    return findings;
  }

  /** Whether a file's finding still holds for the document. */
  boolean isCurrent(Path file) {
    Finding finding = findings.get(file);
    return finding != null
        && finding.recipe.countsSameAs(workspace.document().get().recipe(), file, 0);
  }

  /** Whether all of a file's time points are done. */
  boolean isDone(Path file) {
    Content content = workspace.document().get();
    Finding finding = findings.get(file);
    int frames =
        file.equals(content.image().link().path())
            ? content.image().frames()
            : finding == null ? 1 : finding.frames;
    return content.pages().of(file).filter(page -> page.decisions().done()).count() >= frames;
  }

  /** Goes to the other unfinished image with the most doubt. Among equals, that is the next one. */
  public void showLeastSure() {
    filesFromHere()
        .skip(1)
        .filter(file -> !isDone(file))
        .max(
            Comparator.comparingDouble(
                file -> Optional.ofNullable(findings.get(file)).map(Finding::doubt).orElse(0.0)))
        .ifPresentOrElse(
            workspace.navigator()::showFile,
            () -> workspace.notice().set("All the other images are done"));
  }

  @Override
  public void close() {
    idle.close();
  }

  private Stream<Path> filesFromHere() {
    List<Path> files = workspace.navigator().files().getValue();
    int here = Math.max(0, files.indexOf(workspace.navigator().place().getValue().file()));
    return IntStream.range(0, files.size()).mapToObj(k -> files.get((here + k) % files.size()));
  }

  private void surveyNext() {
    Content content = workspace.document().get();
    SolveController solving = workspace.solving();
    boolean modelRuns =
        solving.live().get()
            && content.missingTeaching().isEmpty()
            && content.costs().source().readsImage();
    Optional<Path> next =
        filesFromHere()
            .filter(
                file ->
                    !isCurrent(file)
                        && (modelRuns || content.pages().of(file).anyMatch(Page::isFixed)))
            .findFirst();
    Selection selection = workspace.navigator().selection();
    next.ifPresent(
        file ->
            idle.submit(
                host -> survey(file, selection, content.recipe(), solving.examples(), host),
                finding -> findings.put(file, finding)));
  }

  private static Finding survey(
      Path file, Selection selection, Recipe recipe, ExampleCache examples, RunHost host) {
    Finding[] found = {new Finding(recipe, 1, -1, 0)};
    try {
      ImageSource image = ImageSource.openLike(selection, file, recipe.spacing());
      found[0] = new Finding(recipe, image.header().frames(), -1, 0);
      if (Thumbnails.isSmall(image)) {
        new FileRun(image, false, host)
            .solve(
                recipe,
                examples,
                solved ->
                    found[0] =
                        new Finding(
                            recipe,
                            image.header().frames(),
                            count(solved),
                            doubt(solved.result())));
      }
    } catch (InputException | OutOfMemoryError noResult) {
      // The strip shows no count. The cause is told when the user goes to that image.
    }
    return found[0];
  }

  private static int count(FileRun.Solved solved) {
    return IntStream.of(
            new Measurements(solved.result().job().image(), solved.objects()).objectCounts())
        .sum();
  }

  /** In a stack, of the middle slice. */
  private static double doubt(Segmentation result) {
    Costs costs = result.costs();
    return costs == null
        ? 0
        : Fields.mean(
            CostMaps.uncertainty(
                costs, result.outcome().labels(), Plane.XY, result.labels().grid().depth() / 2));
  }
}
