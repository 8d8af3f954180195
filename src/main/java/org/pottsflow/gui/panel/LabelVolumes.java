package org.pottsflow.gui.panel;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.pottsflow.gui.control.Numbers;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The volume of each label of a stack's finished result, as the table of labels gives it. */
final class LabelVolumes {
  private static final double MILLILITRE = 1000;

  private final Workspace workspace;
  private final LatestTask measuring = new LatestTask();
  private final ObjectProperty<Map<Integer, String>> texts = new SimpleObjectProperty<>(Map.of());
  private int requests;

  LabelVolumes(Workspace workspace) {
    this.workspace = workspace;
    Stream.<ObservableValue<?>>of(workspace.solving().answer(), workspace.document().content())
        .forEach(input -> input.subscribe(value -> update()));
  }

  /** By id. It is empty for a flat image, and while a result is awaited. */
  ObservableValue<Map<Integer, String>> texts() {
    return texts;
  }

  private void update() {
    int own = ++requests;
    Segmentation answer = workspace.solving().answer().getValue();
    Content content = workspace.document().get();
    if (answer == null || !content.image().grid().isVolume() || content.image().slide() != null) {
      texts.set(Map.of());
    } else {
      measuring.submit(
          () -> measure(answer, content),
          measured -> texts.set(own == requests ? measured : texts.get()));
    }
  }

  private Map<Integer, String> measure(Segmentation answer, Content content) {
    ObjectSettings settings = content.objectsWithEdits();

    LabelMap labels = workspace.touchUps().objects().of(answer.withAllLabels(), settings).labels();
    Image image = content.image().pixels();
    int[] counts = labels.counts();
    return IntStream.range(0, counts.length)
        .boxed()
        .collect(
            Collectors.toMap(
                k -> labels.labels().get(k).id(),
                k -> describe(counts[k] * image.voxelShape().volume(), image.grid().spacing())));
  }

  private static String describe(double volume, Spacing spacing) {
    return spacing.unit().equals(Spacing.PIXELS.unit())
        ? Numbers.format(volume, 4) + " voxels"
        : spacing.unit().equals("mm") && volume >= 10 * MILLILITRE
            ? Numbers.format(volume / MILLILITRE, 4) + " mL"
            : Numbers.format(volume, 4) + " " + spacing.unit() + "³";
  }
}
