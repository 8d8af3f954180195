package org.pottsflow.io.seeds;

import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.mark.FixedResult;

/**
 * A finished segmentation from elsewhere.
 *
 * @param result with the id 0 for the background
 * @param named the labels to which its file gives names
 */
public record ImportedResult(FixedResult result, List<Label> named) {
  /**
   * From one value for each voxel, with 0 for the background.
   *
   * @param instances whether each value is one object of label 1, and not a label's id
   */
  public static ImportedResult of(Grid grid, int[] values, boolean instances, List<Label> named) {
    if (values.length != grid.size() || IntStream.of(values).anyMatch(value -> value < 0)) {
      throw new IllegalArgumentException(
          "a segmentation needs a value of 0 or more for each of " + grid.describe() + " pixels");
    }
    return instances
        ? new ImportedResult(
            FixedResult.of(
                grid, FixedResult.Parts.NUMBERED, i -> Math.min(1, values[i]), i -> values[i]),
            List.of(Label.of(1)))
        : new ImportedResult(
            FixedResult.of(grid, FixedResult.Parts.REGIONS, i -> values[i], i -> 0), named);
  }

  /** Its labels, as strokes are read. */
  public LabelMap toMap() {
    if (result.ids().tailSet(1).size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels("values");
    }
    return result.toMap(
        Label.restyled(result.ids().tailSet(1).stream().map(Label::of).toList(), named));
  }
}
