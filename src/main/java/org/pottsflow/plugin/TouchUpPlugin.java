package org.pottsflow.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.gui.Roi;
import ij.plugin.PlugIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.imagej.OpenMask;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.FileRun;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * Takes an open label image as an image's result, with the ROI Manager's ROIs as touch-up strokes.
 * {@code TouchUpLabels} loads it by name.
 */
public final class TouchUpPlugin implements PlugIn {
  static final String TITLE = "Touch Up Labels";

  private static final PluginResults.Wanted PLAIN = new PluginResults.Wanted(false, false, false);

  /** The dialog starts from the user's last choices, and a macro never does. */
  private static volatile PluginResults.Wanted last = PLAIN;

  @Override
  public void run(String argument) {
    ImagePlus front = IJ.getImage();
    List<ImagePlus> open =
        Arrays.stream(WindowManager.getIDList()).mapToObj(WindowManager::getImage).toList();
    if (open.size() < 2) {
      IJ.error(TITLE, "Open both an image and its labels.");
      return;
    }
    ask(open, front)
        .ifPresent(
            choices ->
                PluginCommand.run(
                    TITLE,
                    choices.image(),
                    () -> Optional.of(touchUp(choices, PluginCommand.strokes(choices.image())))));
  }

  private static Optional<TouchUpChoices> ask(List<ImagePlus> open, ImagePlus front) {
    if (Macro.getOptions() != null) {
      return TouchUpChoices.ask(open, front, PLAIN);
    }
    Optional<TouchUpChoices> choices = TouchUpChoices.ask(open, front, last);
    choices.ifPresent(chosen -> last = chosen.wanted());
    return choices;
  }

  /** A mask of one time point is that of the one on view. */
  static PluginResults touchUp(TouchUpChoices choices, List<Roi> strokes) {
    if (choices.image().equals(choices.mask())) {
      throw new InputException("it cannot be both the image and its labels");
    }
    OpenStack stack = new OpenStack(choices.image());
    ImageSource source = stack.asSource();
    OpenMask mask = new OpenMask(choices.mask(), source);
    List<ImageSource> frames =
        mask.isSeries()
            ? IntStream.range(0, source.header().frames()).mapToObj(source::atFrame).toList()
            : List.of(source);
    boolean instances = choices.wanted().numbers();
    Map<Page, ImportedResult> byPage = new LinkedHashMap<>();
    frames.forEach(
        frame ->
            byPage.put(Recipe.BLANK.pageOn(frame), mask.read(frame.choice().frame(), instances)));
    Recipe untouched =
        Refusal.naming(
            choices.mask().getTitle(), () -> Finishing.withSegmentations(Recipe.BLANK, byPage));
    List<Notice> warnings = new ArrayList<>();
    Recipe recipe =
        RoiTouchUps.addTo(untouched, frames, stack.placed(strokes), instances, warnings::add);

    IJ.resetEscape();
    IJ.showStatus("Touching up");
    PluginResults results =
        new PluginResults(
            choices.image(),
            choices.wanted(),
            instances
                ? LabelStack.ofObjects(stack.grid())
                : new LabelStack(stack.grid(), recipe.labels()));
    warnings.forEach(results::warn);
    new FileRun(source, mask.isSeries(), results).solve(recipe, results::add);
    return results;
  }
}
