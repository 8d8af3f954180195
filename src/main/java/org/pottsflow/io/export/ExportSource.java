package org.pottsflow.io.export;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.segmentation.Segmentation;

/**
 * A result to export, and the options that some exports use.
 *
 * @param labels on the image's grid
 * @param softLabels the label of each channel of {@code soft}
 * @param soft gives u; only {@link Export#SOFT} calls it
 * @param display null for {@link Display#of}, which is then worked out only where it is needed
 * @param cutoutId the label to cut out, or 0 for the one that touches the image's border least
 */
public record ExportSource(
    Image image,
    LabelMap labels,
    List<Label> softLabels,
    Supplier<Image> soft,
    @Nullable Display display,
    Overlay overlay,
    int cutoutId) {
  public ExportSource {
    if (!labels.grid().sameSize(image.grid())) {
      throw new IllegalArgumentException(
          "labels of %s do not fit an image of %s"
              .formatted(labels.grid().describe(), image.grid().describe()));
    }
    // Every export carries the image's calibration, whatever the labels came with.
    labels = new LabelMap(image.grid(), labels.labels(), labels.slots());
    softLabels = List.copyOf(softLabels);
  }

  /** A result with the default choices. */
  public static ExportSource of(Segmentation result, Supplier<Image> soft) {
    Image image = result.job().image();
    return new ExportSource(
        image, result.labels(), result.costs().labels(), soft, null, Overlay.DEFAULT, 0);
  }

  /** The same result under its labels' present names and colours, which need no new solve. */
  public ExportSource withLabels(List<Label> present) {
    LabelMap renamed =
        new LabelMap(labels.grid(), updated(labels.labels(), present), labels.slots());
    return new ExportSource(
        image, renamed, updated(softLabels, present), soft, display, overlay, cutoutId);
  }

  public ExportSource withDisplay(Display value) {
    return new ExportSource(image, labels, softLabels, soft, value, overlay, cutoutId);
  }

  public ExportSource withOverlay(Overlay value) {
    return new ExportSource(image, labels, softLabels, soft, display, value, cutoutId);
  }

  public ExportSource withCutoutId(int value) {
    return new ExportSource(image, labels, softLabels, soft, display, overlay, value);
  }

  Display displayOrDefault() {
    return display == null ? Display.of(image) : display;
  }

  private static List<Label> updated(List<Label> labels, List<Label> present) {
    return labels.stream()
        .map(old -> present.stream().filter(now -> now.id() == old.id()).findAny().orElse(old))
        .toList();
  }
}
