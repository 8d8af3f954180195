package org.pottsflow.gui.view;

import org.pottsflow.image.LabelMap;
import org.pottsflow.io.export.Overlay;

/** A segmentation, drawn as the overlay export draws it. */
public record LabelLayer(ImageLayer image, LabelMap labels, Overlay overlay) implements Layer {
  @Override
  public void draw(int[] argb, Sampling sampling) {
    image.renderer().drawLabels(sampling.view(), image.display(), labels, overlay, argb);
  }
}
