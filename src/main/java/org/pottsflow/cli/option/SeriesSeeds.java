package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** A file of seeds for all the time points of a series. */
record SeriesSeeds(Path file, ImageSource image, Set<Integer> unlabelled) {
  private record Painted(int frame, ImportedSeeds seeds) {}

  /** For each time point with seeds, its labels alone, on a map of one pixel. */
  Stream<ImportedSeeds> survey() {
    return read(warning -> {})
        .map(
            one ->
                new ImportedSeeds(
                    LabelMap.empty(new Grid(1, 1), one.seeds.map().labels()), one.seeds.key()))
        .toList()
        .stream();
  }

  /**
   * A recipe with all these strokes. {@code renumber} gives them the same ids in every time point.
   */
  Recipe addTo(Recipe base, UnaryOperator<ImportedSeeds> renumber, Consumer<Notice> warn) {
    SortedMap<Integer, Label> byId = new TreeMap<>();
    Map<Page, List<Label>> painted = new LinkedHashMap<>();
    Set<Integer> zeroIds = new TreeSet<>();
    Set<Boolean> mostlySeeds = new HashSet<>();
    List<Notice> warnings = new ArrayList<>();
    read(warnings::add)
        .forEachOrdered(
            one -> {
              LabelMap seeds = renumber.apply(one.seeds).map();
              seeds.usedLabels().forEach(label -> byId.putIfAbsent(label.id(), label));
              painted.put(
                  new Page(image.atFrame(one.frame).link(), Seeds.of(seeds)), seeds.labels());
              zeroIds.add(one.seeds.zeroId());
              mostlySeeds.add(seeds.labelledCount() > seeds.grid().size() / 2);
            });
    if ((zeroIds.size() > 1 || mostlySeeds.size() > 1) && unlabelled.isEmpty()) {
      throw new InputException(
          file
              + ": its time points differ in the value that seems to mean no seed; name it with --unlabelled");
    }
    warnings.forEach(warn);
    List<Label> labels = List.copyOf(byId.values());
    if (labels.size() < 2 || labels.size() > Label.MAX_COUNT) {
      throw new InputException(
          "%s: seeds need 2 to %d labels, but have %d"
              .formatted(file, Label.MAX_COUNT, labels.size()));
    }
    List<Page> pages = new ArrayList<>();
    painted.forEach((page, own) -> pages.add(page.withSeeds(page.seeds().relabelled(own, labels))));
    return base.withLabels(labels)
        .withPages(new Pages(pages, Pages.Scope.FILE))
        .withSpacing(image.choice().spacing())
        .withUsualBackground(Collections.max(zeroIds));
  }

  private Stream<Painted> read(Consumer<Notice> warn) {
    SeedFile seeds = new SeedFile(file);
    List<Integer> frames = seeds.frames(TargetImage.of(image.read()));
    if (frames.isEmpty()) {
      warn.accept(
          Notice.of("it names no time point, so its strokes are taken to be on the first")
              .about(file));
    }
    return (frames.isEmpty() ? Stream.of(0) : frames.stream())
        .map(
            frame ->
                new Painted(
                    frame,
                    seeds.read(SeedRequest.of(image.atFrame(frame).read(), unlabelled, warn))))
        .filter(one -> !one.seeds.map().usedLabels().isEmpty());
  }
}
