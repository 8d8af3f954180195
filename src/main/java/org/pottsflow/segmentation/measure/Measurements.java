package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;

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
    objects = ConnectedComponents.connected(runs, true);
  }

  /** One measurement for each label, the background too, in their order. */
  public List<Measurement> ofLabels() {
    RunLengths all = new RunLengths(map.labels());
    ConnectedComponents regions = ConnectedComponents.byLabel(all);
    return IntStream.range(0, regions.count())
        .mapToObj(index -> measure(index, all, regions.runs(index), moments -> null))
        .toList();
  }

  /** The number of objects of each label, in their order. */
  public int[] objectCounts() {
    int[] counts = new int[map.labels().labels().size()];
    IntStream.range(0, objects.count()).forEach(object -> counts[labelIndex(object)]++);
    return counts;
  }

  /** The objects 1, 2, … in the order of their first voxels, each measured when it is reached. */
  public Stream<Measurement> ofObjects() {
    double[] perimeters = new double[objects.count()];
    Arrays.fill(perimeters, Double.NaN);
    if (!image.grid().isVolume()) {
      Outlines.of(map)
          .forEach(
              outline ->
                  perimeters[outline.object() - 1] = outline.perimeter(image.grid().spacing()));
    }
    return IntStream.range(0, objects.count())
        .mapToObj(
            object ->
                measure(
                    labelIndex(object),
                    runs,
                    objects.runs(object),
                    moments -> form(moments, perimeters[object])));
  }

  private int labelIndex(int object) {
    return runs.slot(objects.firstRun(object)) - 1;
  }

  private static Measurement.Form form(RegionMoments moments, double perimeter) {
    double[] diameters = moments.diameters();
    double circularity = Math.min(1, 4 * Math.PI * moments.size() / (perimeter * perimeter));
    return new Measurement.Form(
        perimeter,
        circularity,
        diameters[0],
        diameters[diameters.length - 1],
        moments.touchesBorder());
  }

  private Measurement measure(
      int labelIndex,
      RunLengths all,
      IntStream own,
      Function<RegionMoments, Measurement.@Nullable Form> form) {
    RegionMoments moments = new RegionMoments(image.grid());
    List<Intensity.Sums> channels =
        IntStream.range(0, image.channelCount())
            .mapToObj(c -> new Intensity.Sums(image.channel(c)))
            .toList();
    own.forEachOrdered(
        run -> {
          moments.add(all.start(run), all.end(run) - all.start(run));
          channels.forEach(sums -> sums.add(all.start(run), all.end(run)));
        });
    return new Measurement(
        map.labels().labels().get(labelIndex),
        moments.voxels(),
        moments.size(),
        moments.extents(),
        channels.stream().map(Intensity.Sums::result).toList(),
        form.apply(moments));
  }
}
