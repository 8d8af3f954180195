package org.pottsflow.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.gui.Roi;
import ij.plugin.PlugIn;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.run.FileRun;
import org.pottsflow.work.Recipe;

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
    PluginCommand.run(TITLE, image, () -> segment(image, strokes(image), RoiPlugin::ask));
  }

  private static Optional<PluginOptions> ask(List<Label> labels, boolean series) {
    if (Macro.getOptions() != null) {
      return PluginOptions.DEFAULT.ask(labels, series);
    }
    Optional<PluginOptions> options = last.ask(labels, series);
    options.ifPresent(chosen -> last = chosen);
    return options;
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
                  new PluginResults(
                      image,
                      new PluginResults.Wanted(false, options.addRois(), options.measure()),
                      new LabelStack(stack.grid(), recipe.labels()));
              new FileRun(source, options.allFrames(), results)
                  .solve(options.applyTo(recipe), results::add);
              return results;
            });
  }

  static List<Roi> strokes(ImagePlus image) {
    List<Roi> strokes = PluginCommand.strokes(image);
    if (strokes.isEmpty()) {
      throw new InputException(
          "there are no strokes; draw a line on a thing and one on the background, and add each to the ROI Manager");
    }
    return strokes;
  }
}
