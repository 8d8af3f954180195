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
 * @param background the id of the label that is written as 0 and has no objects, or 0 for none
 * @param soft gives u; only {@link Export#SOFT} calls it
 * @param display null for {@link Display#of}, which is then worked out only where it is needed
 * @param cutoutId the label to cut out, or 0 for the one that touches the image's border least
 */
public record ExportSource(
    Image image,
    LabelMap labels,
    int background,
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
  }

  /** A result with the default choices. */
  public static ExportSource of(Segmentation result, Supplier<Image> soft) {
    Image image = result.job().image();
    return new ExportSource(
        image, result.labels(), result.job().background(), soft, null, Overlay.DEFAULT, 0);
  }

  /** The same result under its labels' present names and colours, which need no new solve. */
  public ExportSource withLabels(List<Label> present) {
    LabelMap renamed = labels.restyled(present);
    return new ExportSource(image, renamed, background, soft, display, overlay, cutoutId);
  }

  /** The same result on its image with another calibration. */
  public ExportSource withImage(Image value) {
    return new ExportSource(value, labels, background, soft, display, overlay, cutoutId);
  }

  public ExportSource withDisplay(Display value) {
    return new ExportSource(image, labels, background, soft, value, overlay, cutoutId);
  }

  public ExportSource withOverlay(Overlay value) {
    return new ExportSource(image, labels, background, soft, display, value, cutoutId);
  }

  public ExportSource withCutoutId(int value) {
    return new ExportSource(image, labels, background, soft, display, overlay, value);
  }

  /** The labels, with no label on the background. */
  LabelMap foreground() {
    return labels.withoutVoxelsOf(background);
  }

  Display displayOrDefault() {
    return display == null ? Display.of(image) : display;
  }
}
