package org.pottsflow.plugin;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * The choices in the dialog of Touch Up Labels. The first word of each caption is its key in a
 * macro, and so never changes.
 *
 * @param wanted its {@code numbers} also says that each value of the mask is one object
 */
record TouchUpChoices(ImagePlus image, ImagePlus mask, PluginResults.Wanted wanted) {
  /**
   * Shows the dialog, or reads a macro's. It is empty if the user cancels.
   *
   * @param open the open images, oldest first; there are at least two
   */
  static Optional<TouchUpChoices> ask(
      List<ImagePlus> open, ImagePlus front, PluginResults.Wanted usual) {
    ImagePlus image = PluginResults.sourceOf(front).orElse(front);
    ImagePlus mask = image.equals(front) ? likelyMask(open, image) : front;
    List<String> titles = titlesOf(open);
    Form form = Form.open(TouchUpPlugin.TITLE);
    form.message(
        """
        Each ROI corrects the labels where it lies.
        One that is named "background" removes, and any other adds.
        With several labels, give it a label's name, or its id as the group.\
        """);
    IntSupplier chosenImage = form.choice("Image", titles, open.indexOf(image));
    IntSupplier chosenMask = form.choice("Labels", titles, open.indexOf(mask));
    BooleanSupplier numbers =
        form.checkbox("Instances (each value is one object)", usual.numbers());
    BooleanSupplier rois = form.checkbox("Add objects to the ROI Manager", usual.rois());
    BooleanSupplier table = form.checkbox("Measure objects in the Results table", usual.table());
    if (!form.ask()) {
      return Optional.empty();
    }
    return Optional.of(
        new TouchUpChoices(
            open.get(chosenImage.getAsInt()),
            open.get(chosenMask.getAsInt()),
            new PluginResults.Wanted(
                numbers.getAsBoolean(), rois.getAsBoolean(), table.getAsBoolean())));
  }

  /**
   * A choice goes by its text, and a mask often has its image's name, so a repeat gets a number.
   */
  private static List<String> titlesOf(List<ImagePlus> open) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> titles = new ArrayList<>();
    for (ImagePlus image : open) {
      int count = seen.merge(image.getTitle(), 1, Integer::sum);
      titles.add(image.getTitle() + (count > 1 ? " (" + count + ")" : ""));
    }
    return titles;
  }

  /** The newest other image, and if possible one of the same width and height. */
  private static ImagePlus likelyMask(List<ImagePlus> open, ImagePlus image) {
    return open.stream()
        .filter(other -> !other.equals(image))
        .max(
            Comparator.<ImagePlus, Boolean>comparing(
                    other ->
                        other.getWidth() == image.getWidth()
                            && other.getHeight() == image.getHeight())
                .thenComparingInt(open::indexOf))
        .orElseThrow();
  }
}
