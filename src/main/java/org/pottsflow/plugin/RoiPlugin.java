package org.pottsflow.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.plugin.PlugIn;
import ij.plugin.frame.RoiManager;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.Refusal;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Wording;
import org.pottsflow.run.FileRun;
import org.pottsflow.work.Recipe;

/**
 * Segments the present image, with the ROI Manager's ROIs as strokes. {@code SegmentFromRois} loads
 * it by name.
 */
public final class RoiPlugin implements PlugIn {
  static final String TITLE = "Segment from ROIs";

  /** The remedies that ImageJ and the command's dialog have. */
  static final Wording WORDING =
      (remedy, value) ->
          switch (remedy) {
            case MORE_MEMORY -> "Edit > Options > Memory & Threads sets how much";
            case USUAL_STEPS, MORE_ITERATIONS -> "try a smaller mu";
            case READ_AS_OBJECTS -> "tick Instances";
            default -> "";
          };

  /**
   * The dialog starts from the user's last choices. A macro never does, so that it always gives the
   * same result.
   */
  private static volatile PluginOptions last = PluginOptions.DEFAULT;

  @Override
  public void run(String argument) {
    ImagePlus image = IJ.getImage();
    if (!image.lock()) {
      return;
    }
    Optional<PluginResults> results;
    try {
      results = segment(image);
    } catch (CancellationException escape) {
      IJ.showStatus(TITLE + " was cancelled");
      Macro.abort();
      return;
    } catch (InputException | IllegalArgumentException failure) {
      IJ.error(TITLE, explain(image, failure));
      return;
    } finally {
      image.unlock();
      IJ.showProgress(1);
    }
    results.ifPresent(PluginResults::show);
  }

  private static Optional<PluginResults> segment(ImagePlus image) {
    boolean byHand = Macro.getOptions() == null;
    Optional<PluginResults> results =
        segment(image, strokes(image), (byHand ? last : PluginOptions.DEFAULT)::ask);
    IJ.showStatus("");
    if (byHand) {
      results.ifPresent(done -> last = done.options());
    }
    return results;
  }

  /**
   * Runs with the options that {@code ask} gives for the labels, and for whether there is a series.
   */
  static Optional<PluginResults> segment(
      ImagePlus image,
      List<Roi> strokes,
      BiFunction<List<Label>, Boolean, Optional<PluginOptions>> ask) {
    OpenStack stack = new OpenStack(image);
    ImageSource source = stack.asSource();
    Recipe recipe = RoiRecipe.of(stack, source, strokes);
    return ask.apply(recipe.labels(), source.header().frames() > 1)
        .map(
            options -> {
              IJ.resetEscape();
              IJ.showStatus("Segmenting; Esc cancels");
              PluginResults results =
                  new PluginResults(image, options, new LabelStack(stack.grid(), recipe.labels()));
              new FileRun(source, options.allFrames(), results)
                  .solve(options.applyTo(recipe), solved -> results.add(solved.result()));
              return results;
            });
  }

  /**
   * The ROI Manager's ROIs, or else those of the image's overlay, without the objects of an earlier
   * run.
   */
  static List<Roi> strokes(ImagePlus image) {
    Stream<Roi[]> places =
        Stream.concat(
            Stream.ofNullable(RoiManager.getInstance2()).map(RoiManager::getRoisAsArray),
            Stream.ofNullable(image.getOverlay()).map(Overlay::toArray));
    return places
        .map(
            rois ->
                Stream.of(rois)
                    .filter(
                        roi ->
                            !PluginResults.isObject(roi)
                                && !(roi instanceof TextRoi || roi instanceof ImageRoi))
                    .toList())
        .filter(rois -> !rois.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there are no strokes; draw a line on a thing and one on the background, and add each to the ROI Manager"));
  }

  static String explain(ImagePlus image, RuntimeException failure) {
    Notice notice =
        failure instanceof InputException refusal
            ? Refusal.noticeOf(refusal)
            : Notice.of(String.valueOf(failure.getMessage()));
    return WORDING.line(notice.about(image.getTitle())).replace("; ", ";\n") + ".";
  }
}
