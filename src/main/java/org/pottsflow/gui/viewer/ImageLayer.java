package org.pottsflow.gui.viewer;

import org.pottsflow.image.LabelMap;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.render.OverlayRenderer;

/** The image itself. */
public record ImageLayer(OverlayRenderer renderer, Display display) implements Layer {
  /** Labels to draw over this image. They may be on a coarser grid. */
  public LabelLayer labels(LabelMap labels, Overlay overlay) {
    return new LabelLayer(this, labels, overlay);
  }

  @Override
  public void draw(int[] argb, Sampling sampling) {
    renderer.drawImage(sampling.view(), display, argb);
  }
}
