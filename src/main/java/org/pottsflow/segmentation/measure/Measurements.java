package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;

/** Measures labels and objects on their image, in time that grows linearly with their number. */
public final class Measurements {
  private final Image image;
  private final ObjectMap map;
  private final RunLengths runs;
  private final ConnectedComponents objects;

  /** The objects must be on a grid of the image's size. */
  public Measurements(Image image, ObjectMap map) {
    this.image = image;
    this.map = map;
    runs = map.runs();
    objects = runs.objects();
  }

  /** One measurement for each label, the background too, in their order. */
  public List<Measurement> ofLabels() {
    RunLengths all = new RunLengths(map.labels());
    ConnectedComponents regions = ConnectedComponents.byLabel(all);
    return IntStream.range(0, regions.count())
        .mapToObj(index -> sum(all, regions.runs(index)).ofLabel(label(index)))
        .toList();
  }

  /** The number of objects of each label, in their order. */
  public int[] objectCounts() {
    int[] counts = new int[map.labels().labels().size()];
    IntStream.range(0, objects.count()).forEach(object -> counts[labelIndex(object)]++);
    return counts;
  }

  /** The objects' numbers, in rising order. */
  public int[] numbers() {
    return IntStream.range(0, objects.count()).map(objects::number).toArray();
  }

  /** The objects in the order of their {@link #numbers}, each measured when it is reached. */
  public Stream<Measurement> ofObjects() {
    double[] perimeters = new double[objects.count()];
    if (image.grid().isVolume()) {
      Arrays.fill(perimeters, Double.NaN);
    } else {
      int[] numbers = numbers();
      Outlines.of(map)
          .forEach(
              outline ->
                  perimeters[Arrays.binarySearch(numbers, outline.object())] +=
                      outline.perimeter(image.grid().spacing()));
    }
    return IntStream.range(0, objects.count())
        .mapToObj(
            object ->
                sum(runs, objects.runs(object))
                    .ofObject(label(labelIndex(object)), perimeters[object]));
  }

  private int labelIndex(int object) {
    return runs.slot(objects.firstRun(object)) - 1;
  }

  private Label label(int index) {
    return map.labels().labels().get(index);
  }

  private RegionSums sum(RunLengths all, IntStream own) {
    Grid grid = image.grid();
    Box box = Box.of(grid);
    RegionSums sums = new RegionSums(grid, image.channelCount());
    own.forEachOrdered(
        run -> {
          int start = all.start(run);
          sums.add(
              image,
              box,
              start % grid.width(),
              start / grid.width() % grid.height(),
              start / grid.sliceSize(),
              all.end(run) - start);
        });
    return sums;
  }
}
