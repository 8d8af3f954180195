package org.pottsflow.filter;

import java.util.List;
import org.pottsflow.image.Grid;

/** Some fields on one grid, such as a level of a pyramid. Nobody changes them. */
public record FieldSet(Grid grid, List<float[]> fields) {
  public float[][] array() {
    return fields.toArray(float[][]::new);
  }

  /** Their means on a grid of half the resolution. */
  public FieldSet halved() {
    Blocks blocks = Blocks.withEdge(grid, 2);
    return new FieldSet(blocks.coarse(), fields.stream().map(blocks::average).toList());
  }
}
