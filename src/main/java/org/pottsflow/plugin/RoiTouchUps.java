package org.pottsflow.plugin;

import ij.gui.Roi;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.roi.RoiSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.Recipe;

/** ROIs as the touch-up strokes on a finished segmentation, whose labels they have to name. */
final class RoiTouchUps {
  private RoiTouchUps() {}

  /**
   * The recipe with the strokes that lie on these time points.
   *
   * @param instances whether the segmentation has objects of one label, so that groups mean nothing
   */
  static Recipe addTo(
      Recipe segmented,
      List<ImageSource> frames,
      List<Roi> rois,
      boolean instances,
      Consumer<Notice> warn) {
    Recipe recipe = rois.isEmpty() ? segmented : withBackground(segmented);
    int[] ids = new int[rois.size() + 1];
    for (int k = 0; k < rois.size(); k++) {
      ids[k + 1] = idOf(rois.get(k), recipe, instances);
      if (Label.slotOf(ids[k + 1], recipe.labels()) == 0) {
        recipe = with(recipe, Label.of(ids[k + 1]));
      }
    }
    Set<Integer> drawn = new HashSet<>();
    for (ImageSource frame : frames) {
      TargetImage target = frame.target();
      int[] here =
          IntStream.range(0, rois.size())
              .filter(k -> RoiSeeds.isOnItsFrame(rois.get(k), target))
              .toArray();
      if (here.length > 0) {
        IntStream.of(here).forEach(drawn::add);
        int[] values =
            IntStream.of(RoiSeeds.places(rois, target)).map(place -> ids[place]).toArray();
        recipe = Finishing.withStrokes(recipe, frame, LabelMap.ofIds(target.grid(), values), warn);
      }
    }
    if (drawn.size() < rois.size()) {
      warn.accept(
          Notice.of(
              "the labels do not have the time point of "
                  + (rois.size() - drawn.size())
                  + " of the ROIs, which changed nothing"));
    }
    return recipe;
  }

  /** A mask without a 0 has no background yet, and a stroke may need one to remove. */
  private static Recipe withBackground(Recipe recipe) {
    return recipe.background() != CostSettings.NO_BACKGROUND
        ? recipe
        : with(recipe, Label.of(recipe.nextId()).withName(Label.BACKGROUND))
            .withBackground(recipe.nextId());
  }

  private static Recipe with(Recipe recipe, Label label) {
    return recipe.withLabels(Stream.concat(recipe.labels().stream(), Stream.of(label)).toList());
  }

  /** By the ROI's name, or else by its group, or else the only label that there is to add to. */
  private static int idOf(Roi roi, Recipe recipe, boolean instances) {
    String name = Objects.requireNonNullElse(roi.getName(), "").strip();
    List<Label> things =
        recipe.labels().stream().filter(label -> label.id() != recipe.background()).toList();
    Optional<Label> named =
        Stream.concat(
                recipe.labels().stream(),
                Stream.of(Label.of(recipe.background()).withName(Label.BACKGROUND)))
            .filter(label -> isNamedAfter(name, label))
            .max(Comparator.comparingInt(label -> label.name().length()));
    if (named.isPresent()) {
      return named.get().id();
    }
    if (!instances && roi.getGroup() > 0) {
      return roi.getGroup();
    }
    if (things.size() > 1) {
      throw new InputException(
          (name.isEmpty() ? "a ROI" : "the ROI '" + ReadErrors.oneLine(name) + "'")
              + " belongs to no label; name it 'background' or after a label, such as '"
              + ReadErrors.oneLine(things.get(0).name())
              + "', or give it a label's id as its group");
    }
    return things.isEmpty() ? (recipe.background() == 1 ? 2 : 1) : things.get(0).id();
  }

  /**
   * A running number may follow: "cell-2" and "cell2" are of "cell", but "Label 12" is not of
   * "Label 1".
   */
  private static boolean isNamedAfter(String name, Label label) {
    return name.matches(
        "(?iu)" + Pattern.quote(label.name().strip()) + "(?:(?:[-_ .]+|(?<!\\d))\\d[-_ .\\d]*)?");
  }
}
