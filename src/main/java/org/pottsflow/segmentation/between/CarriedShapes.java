package org.pottsflow.segmentation.between;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.filter.OpticalFlow;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/**
 * Carries the shapes of a stack's first and last slice through those between, as the image moves
 * from one to the next.
 */
final class CarriedShapes {
  private final LabelMap ends;
  private final Grid flat;
  private final int depth;

  /** The slot of the background, or 0 if the ends have none. */
  private final int ground;

  /** By label, the radius of a disc that is as thick as its things. */
  private final double[] radii;

  /** The flow is found on blocks, so that its time and its reach follow the size of the things. */
  private final Blocks blocks;

  /** By slice and channel, on those blocks. */
  private final float[][][] pictures;

  CarriedShapes(Image image, LabelMap ends, int background) {
    this.ends = ends;
    Grid grid = image.grid();
    flat = new Grid(grid.width(), grid.height());
    depth = grid.depth();
    ground = Label.slotOf(background, ends.labels());
    radii = IntStream.rangeClosed(1, ends.labels().size()).mapToDouble(this::radius).toArray();
    blocks =
        Blocks.withEdge(
            flat,
            Math.max(
                Blocks.edgeFor(flat, FillTuning.MOST_FLOW_BLOCKS),
                radius() / FillTuning.FLOW_RADIUS));
    pictures = new float[depth][image.channelCount()][];
    for (int c = 0; c < image.channelCount(); c++) {
      float[] values = image.channel(c).clone();
      Flood.fillMissing(values, grid);
      double spread = Math.sqrt(Fields.variance(values));
      for (int z = 0; z < depth; z++) {
        pictures[z][c] =
            Fields.scaled(
                blocks.average(Arrays.copyOfRange(values, z * flat.size(), (z + 1) * flat.size())),
                spread > 0 ? (float) (1 / spread) : 0);
      }
    }
  }

  /** That of the thinnest label's things, in pixels. */
  private double radius() {
    return IntStream.range(0, radii.length)
        .filter(k -> k + 1 != ground)
        .mapToDouble(k -> radii[k])
        .min()
        .orElseThrow();
  }

  /** Twice the area over the outline. */
  private double radius(int slot) {
    int[] strides = Fields.strides(ends.grid());
    long area = 0;
    long rim = 0;
    for (int i = 0; i < ends.slots().length; i++) {
      if (ends.slots()[i] == slot) {
        int voxel = i;
        area++;
        rim +=
            IntStream.range(0, 4)
                    .map(side -> Fields.neighbour(strides, voxel, side))
                    .anyMatch(next -> next < 0 || ends.slots()[next] != slot)
                ? 1
                : 0;
      }
    }
    return 2.0 * area / rim;
  }

  /**
   * By label and voxel, from −1 far outside its carried shapes to 1 deep inside. Each end counts by
   * its nearness.
   */
  float[][] depths(Workers workers) {
    float[][] depths = new float[radii.length][ends.grid().size()];
    workers.run(2, end -> carry(end * (depth - 1), end == 0 ? 1 : -1, depths));
    return depths;
  }

  private void carry(int from, int step, float[][] sums) {
    float[][] shapes = shapesIn(from);
    for (int steps = 1; steps < depth - 1; steps++) {

      int z = from + steps * step;
      OpticalFlow flow =
          OpticalFlow.between(
                  pictures[z], pictures[z - step], blocks.coarse(), FillTuning.FLOW_LEVELS)
              .stretched(blocks);
      Arrays.setAll(shapes, k -> flow.pulled(shapes[k]));
      add(sums, z, 1 - steps / (depth - 1f), shapes);
    }
  }

  /** A sum of two terms is the same in either order. */
  private synchronized void add(float[][] sums, int z, float weight, float[][] shapes) {
    for (int k = 0; k < shapes.length; k++) {
      for (int i = 0; i < flat.size(); i++) {
        sums[k][z * flat.size() + i] += weight * shapes[k][i];
      }
    }
  }

  /**
   * Each label's signed distance, levelling off within its own radius, so that a thing which ends
   * shrinks away.
   */
  private float[][] shapesIn(int z) {
    float[][] shapes = new float[radii.length][flat.size()];
    float[] outside = Fields.filled(flat.size(), 1);
    for (int k = 0; k < shapes.length; k++) {
      int slot = k + 1;
      if (slot != ground) {
        IntPredicate has = i -> ends.slots()[z * flat.size() + i] == slot;
        float[] in = DistanceTransform.of(flat, has);
        float[] out = DistanceTransform.of(flat, has.negate());
        for (int i = 0; i < in.length; i++) {
          double distance = in[i] > 0 ? in[i] - 0.5 : 0.5 - out[i];
          shapes[k][i] = (float) Math.tanh(distance / (FillTuning.SHAPE_REACH * radii[k]));
          outside[i] = Math.min(outside[i], -shapes[k][i]);
        }
      }
    }
    if (ground != 0) {
      shapes[ground - 1] = outside;
    }
    return shapes;
  }
}
