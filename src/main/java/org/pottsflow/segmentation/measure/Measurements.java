package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.VoxelShape;

/** Measures labels and objects on their image, in time that grows linearly with their number. */
public final class Measurements {
  private final Image image;
  private final VoxelShape voxel;
  private final ObjectMap map;
  private final RunLengths runs;
  private final ConnectedComponents objects;

  /** The objects must be on a grid of the image's size. */
  public Measurements(Image image, ObjectMap map) {
    this.image = image;
    this.map = map;
    voxel = image.voxelShape();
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
    return whole(Measurements::withForms);
  }

  /** The same without their forms, which is quicker. */
  public Stream<Measurement> ofObjectsWithoutForm() {
    return whole(
        layer ->
            object ->
                layer
                    .sum(layer.runs, layer.objects.runs(object))
                    .ofLabel(layer.label(layer.labelIndex(object))));
  }

  /** Measures each object in the layer that holds all of it. */
  private Stream<Measurement> whole(Function<Measurements, IntFunction<Measurement>> measure) {
    if (map.nesting().isEmpty()) {
      return IntStream.range(0, objects.count()).mapToObj(measure.apply(this));
    }
    SortedMap<Integer, Measurement> byNumber = new TreeMap<>();
    for (ObjectMap one : map.layers()) {
      Measurements layer = new Measurements(image, one);
      IntFunction<Measurement> measured = measure.apply(layer);
      for (int object = 0; object < layer.objects.count(); object++) {
        byNumber.put(layer.objects.number(object), measured.apply(object));
      }
    }
    return byNumber.values().stream();
  }

  private IntFunction<Measurement> withForms() {
    int[] numbers = numbers();
    double[] boundaries = new double[numbers.length];
    Surfaces.Sink sink = (number, size) -> boundaries[Arrays.binarySearch(numbers, number)] += size;
    Box all = Box.of(image.grid());
    if (image.grid().isVolume()) {
      new Surfaces(map.numbers(), all, voxel).measure(all, sink);
    } else {
      Outlines.of(map)
          .forEach(
              outline -> sink.add(outline.object(), outline.perimeter(image.grid().spacing())));
    }
    return object ->
        sum(runs, objects.runs(object)).ofObject(label(labelIndex(object)), boundaries[object]);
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
    RegionSums sums = new RegionSums(grid, voxel, image.channelCount());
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
