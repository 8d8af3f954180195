package org.pottsflow.gui.viewer;

import org.pottsflow.image.LabelMap;
import org.pottsflow.render.Overlay;

/** A segmentation, drawn as the overlay export draws it. */
public record LabelLayer(ImageLayer image, LabelMap labels, Overlay overlay) implements Layer {
  @Override
  public void draw(int[] argb, Sampling sampling) {
    image.renderer().drawLabels(sampling.view(), image.display(), labels, overlay, argb);
  }
}
