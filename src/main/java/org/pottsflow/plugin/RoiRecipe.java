package org.pottsflow.plugin;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.roi.RoiSeeds;
import org.pottsflow.mark.Seeds;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** ROIs as the strokes on an open image's time points. */
final class RoiRecipe {
  private RoiRecipe() {}

  /** {@code image} is the stack as a source. */
  static Recipe of(OpenStack stack, ImageSource image, List<Roi> strokes) {
    List<Roi> rois = stack.placed(strokes);
    Set<Integer> named =
        rois.stream()
            .map(roi -> Math.max(-1, RoiSeeds.frameOf(roi, stack.grid())))
            .collect(Collectors.toSet());
    int frames = image.header().frames();
    List<Page> pages = new ArrayList<>();
    List<Label> labels = List.of();
    for (int frame = 0; frame < frames; frame++) {
      if (frames == 1 || named.contains(frame) || named.contains(-1)) {
        LabelMap seeds = RoiSeeds.draw(rois, image.atFrame(frame).target()).map();
        labels = seeds.labels();
        pages.add(new Page(image.atFrame(frame).link(), Seeds.of(seeds)));
      }
    }
    if (pages.isEmpty()) {
      throw new InputException("the ROIs are on time points that the image does not have");
    }
    if (labels.size() < 2) {
      throw new InputException(
          "the ROIs form one label; add a stroke on the background, with another name, group or colour");
    }
    return Recipe.BLANK.withLabels(labels).withPages(new Pages(pages, Pages.Scope.FILE));
  }
}
