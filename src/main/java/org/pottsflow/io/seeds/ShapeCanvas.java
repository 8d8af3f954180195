package org.pottsflow.io.seeds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.pottsflow.filter.ShapeRaster;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.roi.RoiSeeds;

/**
 * Draws annotations as seeds. Large ones come first, so that one inside another is not overwritten,
 * and those of slot 0 last.
 */
final class ShapeCanvas {
  private record Entry(Annotation annotation, int slot, long pixels) {}

  private final Grid grid;
  private final ImageMetadata metadata;
  private final List<Entry> entries = new ArrayList<>();
  private int onOtherFrames;

  ShapeCanvas(TargetImage image) {
    grid = image.grid();
    Heap.require(grid.size(), "drawing shapes on " + grid.describe() + " pixels");
    metadata = image.metadata();
  }

  /** A shape that names no time point is on all. */
  boolean isOnItsFrame(Annotation annotation) {
    return metadata.frames() == 1
        || annotation.frame() < 0
        || annotation.frame() == metadata.frame();
  }

  void add(Annotation annotation, int slot) {
    if (!isOnItsFrame(annotation)) {
      onOtherFrames++;
      return;
    }
    long[] pixels = {0};
    annotation.shape().accept(new ShapeRaster(grid.width(), grid.height(), index -> pixels[0]++));
    if (annotation.slice() >= grid.depth()) {
      throw new InputException(
          "a shape is on slice "
              + (annotation.slice() + 1)
              + ", but the image is "
              + grid.describe());
    }
    entries.add(new Entry(annotation, slot, pixels[0]));
  }

  /** Gives the flat index of each shape's pixels to the pen of its slot. */
  void draw(IntFunction<IntConsumer> pens) {
    if (entries.isEmpty() && onOtherFrames > 0) {
      throw RoiSeeds.onOtherFrames(metadata.frame());
    }
    Map<Integer, Long> bySlot =
        entries.stream()
            .collect(Collectors.groupingBy(Entry::slot, Collectors.summingLong(Entry::pixels)));
    for (Entry entry : entries) {
      if (entry.slot != 0 && bySlot.getOrDefault(entry.slot, 0L) == 0) {
        throw new InputException(
            "the shapes of '"
                + ReadErrors.oneLine(entry.annotation.name())
                + "' cover no pixel of the image, which is "
                + grid.describe());
      }
    }

    for (Entry entry :
        entries.stream()
            .sorted(
                Comparator.comparingLong((Entry one) -> one.slot == 0 ? 0 : one.pixels).reversed())
            .toList()) {
      int start = Math.max(0, entry.annotation.slice()) * grid.sliceSize();
      IntConsumer pen = pens.apply(entry.slot);
      entry
          .annotation
          .shape()
          .accept(new ShapeRaster(grid.width(), grid.height(), index -> pen.accept(start + index)));
    }
  }
}
