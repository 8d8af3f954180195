package org.pottsflow.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Wording;

/** What the commands share: where they find strokes, and how they end. */
final class PluginCommand {
  /** The remedies that ImageJ and the commands' dialogs have. */
  static final Wording WORDING =
      (remedy, value) ->
          switch (remedy) {
            case MORE_MEMORY -> "Edit > Options > Memory & Threads sets how much";
            case USUAL_STEPS, MORE_ITERATIONS -> "try a smaller mu";
            case READ_AS_OBJECTS -> "tick Instances";
            default -> "";
          };

  private PluginCommand() {}

  /**
   * Does a command's work while its image is locked, and shows the results or why there are none.
   */
  static void run(String title, ImagePlus image, Supplier<Optional<PluginResults>> work) {
    if (!image.lock()) {
      return;
    }
    Optional<PluginResults> results;
    try {
      results = work.get();
      IJ.showStatus("");
    } catch (CancellationException escape) {
      IJ.showStatus(title + " was cancelled");
      Macro.abort();
      return;
    } catch (InputException | IllegalArgumentException failure) {
      IJ.error(title, explain(image, failure));
      return;
    } finally {
      image.unlock();
      IJ.showProgress(1);
    }
    results.ifPresent(PluginResults::show);
  }

  /**
   * The ROI Manager's ROIs, or else those of the image's overlay, without the objects of an earlier
   * run.
   */
  static List<Roi> strokes(ImagePlus image) {
    // In batch mode, asking for the ROI Manager makes one, and that is a window.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    Stream<Roi[]> places =
        Stream.concat(
            Stream.ofNullable(manager).map(RoiManager::getRoisAsArray),
            Stream.ofNullable(image.getOverlay()).map(Overlay::toArray));
    return places
        .map(rois -> Stream.of(rois).filter(PluginCommand::isStroke).toList())
        .filter(rois -> !rois.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static boolean isStroke(Roi roi) {
    return !PluginResults.isObject(roi) && !(roi instanceof TextRoi || roi instanceof ImageRoi);
  }

  static String explain(ImagePlus image, RuntimeException failure) {
    Notice notice =
        failure instanceof InputException refusal
            ? Refusal.noticeOf(refusal)
            : Notice.of(String.valueOf(failure.getMessage()));
    return WORDING.line(notice.about(image.getTitle())).replace("; ", ";\n") + ".";
  }
}
