package org.pottsflow.batch;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.ExportWriter;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;

/**
 * Solves time points of one file in their order, and hands each to the exports. It holds one at a
 * time.
 *
 * @param look the choices that some exports follow
 */
public record SeriesRun(
    Recipe recipe, UnaryOperator<ExportSource> look, BooleanSupplier cancelled) {
  /** The links to so many time points of a file, from the first. */
  public static List<ImageLink> frames(ImageLink file, int count) {
    return IntStream.range(0, count).mapToObj(file::withFrame).toList();
  }

  /**
   * Writes them all.
   *
   * @param solved sees each result before it is written
   * @throws CancellationException if it is cancelled
   */
  public void write(List<ImageLink> frames, ExportWriter writer, Consumer<Segmentation> solved) {
    if (frames.size() > 1 && !recipe.source().readsImage()) {
      throw new InputException("costs from a file fit one time point; --frame T names it");
    }
    for (ImageLink frame : frames) {
      Image image = frame.read();
      try (Run run = new Segmenter(image).start(recipe.jobOn(frame, image), cancelled)) {
        Segmentation result = run.finish();
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        solved.accept(result);
        writer.add(look.apply(ExportSource.of(result, recipe.objectsOn(frame), run::softLabels)));
      }
    }
    writer.finish();
  }
}
