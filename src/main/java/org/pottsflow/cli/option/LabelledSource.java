package org.pottsflow.cli.option;

import java.util.List;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/** Labels, and a source that gives their costs on any image without a further file. */
public record LabelledSource(List<Label> labels, CostSource source) {
  public static LabelledSource ofColors(List<Integer> colors) {
    return new LabelledSource(numbered("--colors", colors.size()), ColorSource.numbered(colors));
  }

  public static LabelledSource ofClusters(int count) {
    return new LabelledSource(numbered("--clusters", count), new ClusterSource());
  }

  Job jobOn(Image image, Settings settings) {
    return new Job(image, LabelMap.empty(image.grid(), labels), source, settings);
  }

  private static List<Label> numbered(String flag, int count) {
    try {
      Label.requireCount(count);
    } catch (IllegalArgumentException e) {
      throw new InputException(flag + ": " + e.getMessage(), e);
    }
    return Label.numbered(count);
  }
}
