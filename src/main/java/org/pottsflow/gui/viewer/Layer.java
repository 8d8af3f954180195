package org.pottsflow.gui.viewer;

/**
 * One immutable layer of a picture, drawn off the JavaFX thread. A layer that equals the one drawn
 * last time is not drawn again, so records make good layers.
 */
public interface Layer {
  /** Draws over {@code argb}, which holds the layers below, row by row, and stays opaque. */
  void draw(int[] argb, Sampling sampling);
}
