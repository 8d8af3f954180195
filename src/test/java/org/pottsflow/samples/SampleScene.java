package org.pottsflow.samples;

import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/** A generated image whose right segmentation is known. */
interface SampleScene {
  /** The image, always the same. */
  Image draw();

  LabelMap seeds();

  /** The id of the label that a voxel truly has. */
  int truthAt(int x, int y, int z);
}
