package org.pottsflow.segmentation;

import java.util.Arrays;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.potts.PottsProblem;

/**
 * The part of a job's image that the solver works on. Only boxes and lassos make it less than all.
 */
final class SolvedWindow implements PottsProblem {
  private final Job job;
  private final Costs costs;
  private final Box image;
  private final Box box;
  private final Grid grid;

  SolvedWindow(Job job, Costs costs) {
    this.job = job;
    this.costs = costs;
    image = Box.of(job.image().grid());
    box = job.marks().window(job.image().grid());
    grid = gridOf(job);
  }

  static Grid gridOf(Job job) {
    Grid whole = job.image().grid();
    return job.marks().window(whole).grid(whole.spacing());
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public int labelCount() {
    return costs.labels().size();
  }

  @Override
  public void readRow(int y, int z, float[][] row, float[] boundaryWeight) {
    if (box.equals(image)) {
      costs.problem().readRow(y, z, row, boundaryWeight);
      return;
    }
    float[][] wide = new float[labelCount()][image.width()];
    float[] weight = new float[image.width()];
    costs.problem().readRow(box.y() + y, box.z() + z, wide, weight);
    for (int label = 0; label < wide.length; label++) {
      System.arraycopy(wide[label], box.x(), row[label], 0, box.width());
    }
    System.arraycopy(weight, box.x(), boundaryWeight, 0, box.width());
  }

  /** The whole image's labels, from the window's. */
  LabelMap labels(byte[] slots) {
    return new LabelMap(
        job.image().grid(),
        costs.labels(),
        box.equals(image) ? slots : box.copy(slots, image, outside()));
  }

  /** The whole image's soft labels, from the window's. */
  Image softLabels(float[][] soft) {
    if (!box.equals(image)) {
      byte[] outside = outside();
      for (int label = 0; label < soft.length; label++) {
        float[] whole = new float[outside.length];
        for (int i = 0; i < whole.length; i++) {
          whole[i] = outside[i] == label + 1 ? 1 : 0;
        }
        soft[label] = box.copy(soft[label], image, whole);
      }
    }
    return Image.of(job.image().grid(), Float.SIZE, soft);
  }

  /**
   * The slots that need no solve: those of strokes, else of kept objects, else the background's.
   */
  private byte[] outside() {
    byte[] slots = new byte[image.size()];
    Arrays.fill(slots, slotOf(job.background()));
    for (KeptObject object : job.marks().kept()) {
      byte slot = slotOf(object.label());
      object.mask().forEachIndex(job.image().grid(), i -> slots[i] = slot);
    }
    LabelMap seeds = job.seeds().withLabels(costs.labels());
    for (int i = seeds.nextLabelled(0, slots.length);
        i < slots.length;
        i = seeds.nextLabelled(i + 1, slots.length)) {
      slots[i] = seeds.slots()[i];
    }
    return slots;
  }

  private byte slotOf(int id) {
    return (byte) Label.slotOf(id, costs.labels());
  }
}
