package org.pottsflow.io.seeds;

import java.util.function.Consumer;
import org.pottsflow.filter.ShapeRaster;

/**
 * One shape of a JSON file of seeds.
 *
 * @param id the label's id where the file states one, or 0
 * @param object the object's number likewise
 * @param rgb its colour, or −1
 * @param slice from 0, or −1 where the file names none
 * @param frame likewise
 */
record Annotation(
    String name, int id, int object, int rgb, int slice, int frame, Consumer<ShapeRaster> shape) {
  /** Whether it takes seeds away, and gives none. */
  boolean isIgnored() {
    return name.equals(LabelmeShapes.IGNORED);
  }
}
