package org.pottsflow.plugin;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    String[] titles = titlesOf(open);
    GenericDialog dialog = new GenericDialog(TouchUpPlugin.TITLE);
    dialog.setInsets(0, 0, 8);
    dialog.addMessage(
        """
        Each ROI corrects the labels where it lies.
        One that is named "background" removes, and any other adds.
        With several labels, give it a label's name, or its id as the group.\
        """);
    dialog.addChoice("Image", titles, titles[open.indexOf(image)]);
    dialog.addChoice("Labels", titles, titles[open.indexOf(mask)]);
    dialog.addCheckbox("Instances (each value is one object)", usual.numbers());
    dialog.addCheckbox("Add objects to the ROI Manager", usual.rois());
    dialog.addCheckbox("Measure objects in the Results table", usual.table());
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    return Optional.of(
        new TouchUpChoices(
            open.get(dialog.getNextChoiceIndex()),
            open.get(dialog.getNextChoiceIndex()),
            new PluginResults.Wanted(
                dialog.getNextBoolean(), dialog.getNextBoolean(), dialog.getNextBoolean())));
  }

  /**
   * A choice goes by its text, and a mask often has its image's name, so a repeat gets a number.
   */
  private static String[] titlesOf(List<ImagePlus> open) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> titles = new ArrayList<>();
    for (ImagePlus image : open) {
      int count = seen.merge(image.getTitle(), 1, Integer::sum);
      titles.add(image.getTitle() + (count > 1 ? " (" + count + ")" : ""));
    }
    return titles.toArray(String[]::new);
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
