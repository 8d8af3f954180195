package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.PaintedImage;
import org.pottsflow.io.project.PaintedImages;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** A file of seeds for all the time points of a series. */
public record SeriesSeeds(CostOptions costs, Path file, ImageFile image) {
  private record Painted(int frame, ImportedSeeds seeds) {}

  /** For each time point with seeds, its labels alone, on a map of one pixel. */
  public List<ImportedSeeds> survey() {
    return read(warning -> {})
        .map(
            one ->
                new ImportedSeeds(
                    LabelMap.empty(new Grid(1, 1), one.seeds.map().labels()), one.seeds.key()))
        .toList();
  }

  /**
   * The recipe with all these strokes. {@code renumber} gives them the same ids in every time
   * point.
   */
  Recipe recipe(
      ImageLink link,
      SeedModel model,
      Settings settings,
      UnaryOperator<ImportedSeeds> renumber,
      Consumer<String> warn) {
    Set<String> warnings = new LinkedHashSet<>();
    SortedMap<Integer, Label> labels = new TreeMap<>();
    List<PaintedImage> painted = new ArrayList<>();
    Set<Integer> zeroIds = new TreeSet<>();
    Set<Boolean> mostlySeeds = new HashSet<>();
    read(warnings::add)
        .forEachOrdered(
            one -> {
              LabelMap seeds = renumber.apply(one.seeds).map();
              seeds.usedLabels().forEach(label -> labels.putIfAbsent(label.id(), label));
              painted.add(new PaintedImage(link.withFrame(one.frame), new PackedLabels(seeds)));
              zeroIds.add(one.seeds.zeroId());
              mostlySeeds.add(seeds.labelledCount() > seeds.grid().size() / 2);
            });
    if ((zeroIds.size() > 1 || mostlySeeds.size() > 1) && !costs.hasUnlabelled()) {
      throw new InputException(
          file
              + ": its time points differ in the value that seems to mean no seed; name it with --unlabelled");
    }
    warnings.forEach(warn);
    if (labels.size() < 2 || labels.size() > Label.MAX_COUNT) {
      throw new InputException(
          "%s: seeds need 2 to %d labels, but have %d"
              .formatted(file, Label.MAX_COUNT, labels.size()));
    }
    return new Recipe(
        List.copyOf(labels.values()),
        model,
        CostOptions.withZeroAsBackground(settings, Collections.max(zeroIds)),
        ObjectSettings.DEFAULT,
        new PaintedImages(painted, link.choice().spacing(), null));
  }

  private Stream<Painted> read(Consumer<String> warn) {
    List<Integer> frames = SeedFiles.frames(file, TargetImage.of(image.read(2)));
    if (frames.isEmpty()) {
      warn.accept(file + ": it names no time point, so its strokes are taken to be on the first");
    }
    return (frames.isEmpty() ? Stream.of(0) : frames.stream())
        .map(frame -> new Painted(frame, costs.readSeeds(file, image.atFrame(frame).read(2), warn)))
        .filter(one -> !one.seeds.map().usedLabels().isEmpty());
  }
}
