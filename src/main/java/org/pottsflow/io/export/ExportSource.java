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
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * A result to export, and the options that some exports use.
 *
 * @param objects on the image's grid
 * @param soft gives u; only {@link Export#SOFT} calls it
 * @param display null for {@link Display#of}, which is then worked out only where it is needed
 * @param cutoutId the label to cut out, or 0 for the one that touches the image's border least
 */
public record ExportSource(
    Image image,
    ObjectMap objects,
    Supplier<Image> soft,
    @Nullable Display display,
    Overlay overlay,
    int cutoutId,
    Remarks remarks) {
  public ExportSource {
    LabelMap labels = objects.labels();
    if (!labels.grid().sameSize(image.grid())) {
      throw new IllegalArgumentException(
          "labels of %s do not fit an image of %s"
              .formatted(labels.grid().describe(), image.grid().describe()));
    }
    // Every export carries the image's calibration, whatever the labels came with.
    objects = objects.withLabels(new LabelMap(image.grid(), labels.labels(), labels.slots()));
  }

  /**
   * A result's objects, with the default choices. {@code soft} gives the soft labels of its solve.
   */
  public static ExportSource of(Segmentation result, ObjectMap objects, Supplier<Image> soft) {
    return new ExportSource(
        result.job().image(),
        objects,
        () -> result.softLabels(soft),
        null,
        Overlay.DEFAULT,
        0,
        Remarks.NONE);
  }

  public LabelMap labels() {
    return objects.labels();
  }

  /** The same result under its labels' present names and colours, which need no new solve. */
  public ExportSource withLabels(List<Label> present) {
    return withObjects(objects.withLabels(labels().restyled(present)));
  }

  public ExportSource withObjects(ObjectMap value) {
    return new ExportSource(image, value, soft, display, overlay, cutoutId, remarks);
  }

  /** The same result on its image with another calibration. */
  public ExportSource withImage(Image value) {
    return new ExportSource(value, objects, soft, display, overlay, cutoutId, remarks);
  }

  public ExportSource withDisplay(Display value) {
    return new ExportSource(image, objects, soft, value, overlay, cutoutId, remarks);
  }

  public ExportSource withOverlay(Overlay value) {
    return new ExportSource(image, objects, soft, display, value, cutoutId, remarks);
  }

  public ExportSource withCutoutId(int value) {
    return new ExportSource(image, objects, soft, display, overlay, value, remarks);
  }

  public ExportSource withRemarks(Remarks value) {
    return new ExportSource(image, objects, soft, display, overlay, cutoutId, value);
  }

  Display displayOrDefault() {
    return display == null ? Display.of(image) : display;
  }
}
