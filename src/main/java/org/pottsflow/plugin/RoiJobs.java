package org.pottsflow.plugin;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.imagej.RoiSeeds;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Job;

/** The jobs of an open image's time points, with ROIs as their strokes. */
final class RoiJobs {
  private final OpenStack stack;
  private final List<Example> painted = new ArrayList<>();
  private final List<Label> labels;
  private final Examples examples;

  RoiJobs(OpenStack stack, List<Roi> strokes) {
    this.stack = stack;
    List<Roi> rois = stack.placed(strokes);
    Set<Integer> named =
        rois.stream()
            .map(roi -> Math.max(-1, RoiSeeds.frameOf(roi, stack.grid())))
            .collect(Collectors.toSet());
    for (int frame = 0; frame < stack.frames(); frame++) {
      if (stack.frames() == 1 || named.contains(frame) || named.contains(-1)) {
        int own = frame;
        LabelMap seeds = RoiSeeds.draw(rois, stack.target(frame)).map();
        painted.add(
            new Example(frame, frame, () -> stack.read(own), new PackedLabels(seeds), Marks.NONE));
      }
    }
    if (painted.isEmpty()) {
      throw new InputException("the ROIs are on time points that the image does not have");
    }
    labels = painted.get(0).seeds().labels();
    if (labels.size() < 2) {
      throw new InputException(
          "the ROIs form one label; add a stroke on the background, with another name, group or colour");
    }
    examples = Examples.of(painted);
  }

  List<Label> labels() {
    return labels;
  }

  Job on(int frame, PluginOptions options) {
    Image image = stack.read(frame);
    Optional<Example> own = painted.stream().filter(example -> example.frame() == frame).findAny();
    return new Job(
        image,
        own.map(Example::seeds).orElseGet(() -> LabelMap.empty(image.grid(), labels)),
        options.model(),
        options.settings(),
        examples.seenFrom(
            own.orElse(null),
            stack.frames() == 1 ? null : new Examples.Series(painted, stack::read)),
        Marks.NONE);
  }
}
