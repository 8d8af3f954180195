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
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.TooLargeException;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;

/**
 * Segments the present image, with the ROI Manager's ROIs as strokes. {@code SegmentFromRois} loads
 * it by name.
 */
public final class RoiPlugin implements PlugIn {
  static final String TITLE = "Segment from ROIs";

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
    OpenStack stack = new OpenStack(image);
    RoiJobs jobs = new RoiJobs(stack, strokes(image));
    boolean byHand = Macro.getOptions() == null;
    return (byHand ? last : PluginOptions.DEFAULT)
        .ask(jobs.labels(), stack.frames() > 1)
        .map(
            options -> {
              IJ.resetEscape();
              IJ.showStatus("Segmenting; Esc cancels");
              PluginResults results =
                  new PluginResults(image, options, new LabelStack(stack.grid(), jobs.labels()));
              int frames = options.allFrames() ? stack.frames() : 1;
              for (int done = 0; done < frames; done++) {
                Job job = jobs.on(options.allFrames() ? done : stack.presentFrame(), options);
                int before = done;
                results.add(
                    new Segmenter(job.image())
                        .segment(
                            job,
                            share -> IJ.showProgress((before + share) / frames),
                            IJ::escapePressed));
              }
              IJ.showStatus("");
              if (byHand) {
                last = options;
              }
              return results;
            });
  }

  /**
   * The ROI Manager's ROIs, or else those of the image's overlay, without the objects of an earlier
   * run.
   */
  private static List<Roi> strokes(ImagePlus image) {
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

  /** The cause, with ImageJ's way to more memory in place of the command line's. */
  private static String explain(ImagePlus image, RuntimeException failure) {
    String cause = String.valueOf(failure.getMessage());
    if (failure instanceof TooLargeException) {
      cause =
          cause.replaceFirst(
              "; if the machine.*", "; Edit > Options > Memory & Threads sets how much");
    }
    return image.getTitle() + ": " + cause.replace("; ", ";\n") + ".";
  }
}
