package org.pottsflow.segmentation.between;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Mask;
import org.pottsflow.parallel.Workers;

/**
 * Two finished slices and those between them, cut out around their things as a small stack along z.
 */
final class Gap {
  private final Image image;
  private final LabelMap labels;
  private final int background;
  private final byte ground;
  private final Plane plane;
  private final int first;
  private final int last;

  Gap(Image image, LabelMap labels, int background, Plane plane, int first, int last) {
    this.image = image;
    this.labels = labels;
    this.background = background;
    this.plane = plane;
    this.first = first;
    this.last = last;
    ground = (byte) Label.slotOf(background, labels.labels());
  }

  /** Writes the slots of the slices between, in an array over the whole image. */
  void fill(byte[] slots, Workers workers) {
    Grid flat = plane.slice(image.grid());
    BitSet things = new BitSet();
    for (int pixel = 0; pixel < flat.size(); pixel++) {
      int at = plane.index(image.grid(), pixel % flat.width(), pixel / flat.width(), 0);
      int stride = image.grid().stride(plane.normal());
      things.set(
          pixel, slotAt(at + first * stride) != ground || slotAt(at + last * stride) != ground);
      for (int slice = first + 1; slice < last; slice++) {
        slots[at + slice * stride] = ground;
      }
    }
    if (things.isEmpty()) {
      return;
    }
    Box tight = Mask.ofIndices(flat, things).box();
    Box area =
        tight.grown(
            Math.max(FillTuning.LEAST_MARGIN, Math.max(tight.width(), tight.height()) / 4),
            0,
            flat);
    Grid grid = new Grid(area.width(), area.height(), last - first + 1, flat.spacing());
    IntUnaryOperator place =
        i ->
            plane.index(
                image.grid(),
                area.x() + i % grid.width(),
                area.y() + i / grid.width() % grid.height(),
                first + i / grid.sliceSize());
    LabelMap ends = ends(grid, place);
    LabelMap filled =
        ends.labels().size() == 1
            ? ends
            : GapProblem.solve(cutOut(grid, place), ends, background, workers);
    byte[] slotOf = new byte[filled.labels().size() + 1];
    for (int k = 0; k < slotOf.length; k++) {
      slotOf[k] =
          (byte) Label.slotOf(filled.labels().get(Math.max(0, k - 1)).id(), labels.labels());
    }
    for (int i = grid.sliceSize(); i < grid.size() - grid.sliceSize(); i++) {
      slots[place.applyAsInt(i)] = slotOf[filled.slots()[i]];
    }
  }

  /** The labels of the first and the last slice, and no others. */
  private LabelMap ends(Grid grid, IntUnaryOperator place) {
    byte[] slots = new byte[grid.size()];
    for (int i = 0, other = grid.size() - grid.sliceSize(); i < grid.sliceSize(); i++, other++) {
      slots[i] = slotAt(place.applyAsInt(i));
      slots[other] = slotAt(place.applyAsInt(other));
    }
    LabelMap all = new LabelMap(grid, labels.labels(), slots);
    return all.withLabels(all.usedLabels());
  }

  private Image cutOut(Grid grid, IntUnaryOperator place) {
    float[][] channels = new float[image.channelCount()][grid.size()];
    for (int c = 0; c < channels.length; c++) {
      for (int i = 0; i < grid.size(); i++) {
        channels[c][i] = image.channel(c)[place.applyAsInt(i)];
      }
    }
    return image.like(grid, channels);
  }

  private byte slotAt(int voxel) {
    return labels.slots()[voxel] == 0 ? ground : labels.slots()[voxel];
  }
}
