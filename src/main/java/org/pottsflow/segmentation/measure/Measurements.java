package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

/**
 * Measures a segmentation on its image. An object is a largest set of voxels of one label that are
 * joined by their sides; a shared corner or, in a stack, a shared edge does not join them.
 */
public final class Measurements {
  private final Image image;
  private final List<Label> labels;
  private final RunLengths runs;
  private final ConnectedComponents objects;

  private final int background;

  /**
   * The labels must be on a grid of the image's size.
   *
   * @param background the id of a label that is measured as a whole but has no objects, or 0
   */
  public Measurements(Image image, LabelMap labels, int background) {
    this.background = background;
    this.image = image;
    this.labels = labels.labels();
    runs = new RunLengths(labels);
    objects = ConnectedComponents.connected(runs, true);
  }

  /** One measurement for each label, in their order. */
  public List<Measurement> ofLabels() {
    ConnectedComponents regions = ConnectedComponents.byLabel(runs);
    return IntStream.range(0, labels.size())
        .mapToObj(index -> measure(labels.get(index), regions, index))
        .toList();
  }

  /** The number of objects of each label, in their order. */
  public int[] objectCounts() {
    int[] counts = new int[labels.size()];
    foregroundObjects().forEach(object -> counts[labelIndex(object)]++);
    return counts;
  }

  /** The objects 1, 2, … in the order of their first voxels, each measured when it is reached. */
  public Stream<Measurement> ofObjects() {
    return foregroundObjects()
        .mapToObj(object -> measure(labels.get(labelIndex(object)), objects, object));
  }

  private IntStream foregroundObjects() {
    return IntStream.range(0, objects.count())
        .filter(object -> labels.get(labelIndex(object)).id() != background);
  }

  private int labelIndex(int object) {
    return runs.slot(objects.firstRun(object)) - 1;
  }

  private Measurement measure(Label label, ConnectedComponents regions, int region) {
    Grid grid = image.grid();
    Moments x = new Moments();
    Moments y = new Moments();
    Moments z = new Moments();
    Mean[] means = new Mean[image.channelCount()];
    Arrays.setAll(means, channel -> new Mean(image.channel(channel)));
    int voxels = 0;
    for (int run = regions.firstRun(region);
        run != ConnectedComponents.NONE;
        run = regions.nextRun(run)) {
      int start = runs.start(run);
      int length = runs.end(run) - start;
      voxels += length;
      x.add(start % grid.width(), length, length);
      y.add(start / grid.width() % grid.height(), 1, length);
      z.add(start / grid.sliceSize(), 1, length);
      for (Mean mean : means) {
        mean.add(start, start + length);
      }
    }
    Spacing h = grid.spacing();
    return new Measurement(
        label,
        voxels,
        voxels * h.x() * h.y() * (grid.isVolume() ? h.z() : 1),
        voxels == 0
            ? List.of()
            : List.of(x.extent(voxels, h.x()), y.extent(voxels, h.y()), z.extent(voxels, h.z())),
        Arrays.stream(means).map(mean -> mean.sum / mean.count).toList());
  }

  private static final class Moments {
    private int from = Integer.MAX_VALUE;
    private int to;
    private double sum;

    /** Adds voxels that are spread evenly over [first, first + length). */
    void add(int first, int length, int voxels) {
      from = Math.min(from, first);
      to = Math.max(to, first + length);
      sum += voxels * (first + length / 2.0);
    }

    Measurement.Extent extent(int voxels, double spacing) {
      return new Measurement.Extent(sum / voxels * spacing, from, to - from);
    }
  }

  private static final class Mean {
    private final float[] values;
    private double sum;
    private int count;

    Mean(float[] values) {
      this.values = values;
    }

    void add(int from, int to) {
      for (int i = from; i < to; i++) {
        if (Float.isFinite(values[i])) {
          sum += values[i];
          count++;
        }
      }
    }
  }
}
