package org.pottsflow.segmentation.track;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Vector3;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectMap;

/** The objects of one time point, as far as linking needs them. It holds no pixels. */
public final class Sightings {
  /** In place of an object. */
  static final int NONE = -1;

  /** Two objects of two time points, each counted from 0. */
  record Pair(int earlier, int later) {}

  private final Grid grid;
  private final int[] numbers;
  private final List<Sighting> all;
  private final int[] voxels;

  // Runs of one object along the flat array. The last start is the array's end.
  private final int[] starts;
  private final int[] objects;

  public Sightings(Image image, ObjectMap map) {
    grid = image.grid();
    Measurements measurements = new Measurements(image, map);
    numbers = measurements.numbers();
    List<float[]> values =
        IntStream.range(0, image.channelCount())
            .mapToObj(c -> ValueScale.sortedSample(image.channel(c)))
            .toList();
    all = measurements.ofObjectsWithoutForm().map(object -> sighting(object, values)).toList();
    int[] numberAt = map.numbers();
    starts =
        IntStream.rangeClosed(0, numberAt.length)
            .filter(i -> i == 0 || i == numberAt.length || numberAt[i] != numberAt[i - 1])
            .toArray();
    objects = new int[starts.length - 1];
    voxels = new int[numbers.length];
    for (int run = 0; run < objects.length; run++) {
      objects[run] = Math.max(NONE, Arrays.binarySearch(numbers, numberAt[starts[run]]));
      if (objects[run] != NONE) {
        voxels[objects[run]] += starts[run + 1] - starts[run];
      }
    }
  }

  /** {@code values} are a sorted sample of each channel. */
  private Sighting sighting(Measurement object, List<float[]> values) {
    double squares = Float.MIN_NORMAL;
    for (int c = 0; c < values.size(); c++) {
      float[] sorted = values.get(c);
      double mean = object.intensities().get(c).mean();
      if (sorted.length > 0 && !Double.isNaN(mean)) {
        squares +=
            Math.pow(mean - sorted[sorted.length / 2], 2) + Math.pow(ValueScale.spread(sorted), 2);
      }
    }
    List<Measurement.Extent> box = object.extents();
    double clearance = Double.POSITIVE_INFINITY;
    boolean cut = false;
    for (int axis = 0; axis < grid.axes(); axis++) {
      Measurement.Extent along = box.get(axis);
      clearance =
          Math.min(
              clearance,
              Math.min(
                  along.centroid(),
                  grid.length(axis) * grid.spacing().along(axis) - along.centroid()));
      cut |= along.first() == 0 || along.first() + along.length() == grid.length(axis);
    }
    return new Sighting(
        object.label().id(),
        new Vector3(box.get(0).centroid(), box.get(1).centroid(), box.get(2).centroid()),
        object.size(),
        radiusOf(object.size()),
        Math.sqrt(squares),
        clearance,
        cut);
  }

  double radiusOf(double size) {
    return grid.isVolume() ? Math.cbrt(3 * size / (4 * Math.PI)) : Math.sqrt(size / Math.PI);
  }

  List<Sighting> all() {
    return all;
  }

  int[] numbers() {
    return numbers;
  }

  /** The object that holds a voxel, from 0, or a negative number. */
  public int objectAt(int voxel) {
    int found = Arrays.binarySearch(starts, voxel);
    int run = found >= 0 ? found : -found - 2;
    return run < 0 || run >= objects.length ? NONE : objects[run];
  }

  /** A voxel well within an object: the middle of its longest run. */
  public int voxelOf(int object) {
    int longest =
        IntStream.range(0, objects.length)
            .filter(run -> objects[run] == object)
            .boxed()
            .max(Comparator.comparingInt(run -> starts[run + 1] - starts[run]))
            .orElseThrow();
    return (starts[longest] + starts[longest + 1]) / 2;
  }

  /** For the pairs that overlap: the share of the smaller one's voxels that both have. */
  Map<Pair, Double> overlaps(Sightings later) {
    Map<Pair, Double> shares = new HashMap<>();
    for (int a = 0, b = 0; a < objects.length && b < later.objects.length; ) {
      int end = Math.min(starts[a + 1], later.starts[b + 1]);
      if (objects[a] != NONE && later.objects[b] != NONE) {
        double smaller = Math.min(voxels[objects[a]], later.voxels[later.objects[b]]);
        shares.merge(
            new Pair(objects[a], later.objects[b]),
            (end - Math.max(starts[a], later.starts[b])) / smaller,
            Double::sum);
      }
      a += starts[a + 1] == end ? 1 : 0;
      b += later.starts[b + 1] == end ? 1 : 0;
    }
    return shares;
  }
}
