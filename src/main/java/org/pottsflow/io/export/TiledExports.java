package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.StagedOutput;
import org.pottsflow.io.UserFiles;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Nesting;

/** Adds the exports of an image that is not in memory to a group of files, a part at a time. */
public final class TiledExports {
  /** The exports that can be written this way. */
  public static final Set<Export> POSSIBLE =
      Collections.unmodifiableSet(
          EnumSet.of(
              Export.LABELS,
              Export.INSTANCES,
              Export.MASKS,
              Export.SOFT,
              Export.MEASUREMENTS,
              Export.OBJECTS));

  private record Table(StagedOutput output, MeasurementTables encoder) {}

  private final FileGroup group;
  private final Map<Export, Path> targets;
  private final Grid grid;
  private final int side;
  private final Map<Path, TiledTiff> pictures = new LinkedHashMap<>();
  private final Map<Export, Table> tables = new EnumMap<>(Export.class);

  /** {@code side} is that of the files' tiles; each part consists of whole ones. */
  public TiledExports(FileGroup group, Map<Export, Path> targets, Grid grid, int side) {
    this.group = group;
    this.targets = targets;
    this.grid = grid;
    this.side = side;
    targets.entrySet().stream()
        .filter(target -> target.getKey().isFolder())
        .forEach(target -> group.addFolder(target.getValue()));
  }

  /** {@code sample} is any part of the image that has all its axes. */
  public void beginTables(Image sample, List<Notice> warnings) {
    targets.forEach(
        (export, target) -> {
          if (isTable(export)) {
            StagedOutput output = group.begin(target);
            output.write(
                out -> {
                  MeasurementTables encoder =
                      new MeasurementTables(out, export == Export.OBJECTS, false);
                  encoder.begin(sample, Nesting.NONE, Remarks.NONE.withWarnings(warnings));
                  tables.put(export, new Table(output, encoder));
                });
          }
        });
  }

  private static boolean isTable(Export export) {
    return export == Export.MEASUREMENTS || export == Export.OBJECTS;
  }

  /** A small grid whose exports have the names and formats that those of a tiled image have. */
  public static Grid shapeOf(Grid grid) {
    return new Grid(1, 1, 2, grid.spacing());
  }

  /** Why these targets cannot be written by tiles, if there is a reason. */
  public static Optional<Notice> obstacle(Map<Export, Path> targets) {
    for (Map.Entry<Export, Path> target : targets.entrySet()) {
      Export export = target.getKey();
      if (!POSSIBLE.contains(export)) {
        return Optional.of(needsWholeImage(export.key()));
      }
      if (!export.isFolder()
          && !isTable(export)
          && !UserFiles.hasExtension(target.getValue(), "tif")
          && !UserFiles.hasExtension(target.getValue(), "tiff")) {
        return Optional.of(
            Notice.of("the name of " + target.getValue() + " would have to end in .tif"));
      }
    }
    return Optional.empty();
  }

  /** Why the output with this key cannot be written by tiles. */
  public static Notice needsWholeImage(String key) {
    return Notice.of("the output '" + key + "' needs the whole image", Remedy.LEAVE_OUT, key);
  }

  public boolean wants(Export export) {
    return targets.containsKey(export);
  }

  /** Writes a part of the labels and of the masks. */
  public void addLabels(Box box, LabelMap labels, int background) {
    add(Export.LABELS, box, () -> LabelFiles.labelPicture(labels.withoutVoxelsOf(background)));
    Path masks = targets.get(Export.MASKS);
    List<Path> files =
        masks == null ? List.of() : Export.MASKS.files(masks, shapeOf(grid), labels.labels());
    for (int index = 0; index < files.size(); index++) {
      add(files.get(index), box, ResultPictures.mask(labels, index));
    }
  }

  /** Writes a part of the numbers of so many objects. */
  public void addInstances(Box box, int[] numbers, int count) {
    add(
        Export.INSTANCES,
        box,
        () ->
            LabelFiles.numberPicture(
                box.grid(grid.spacing()), numbers, LabelFiles.numbersUpTo(count)));
  }

  public void addSoft(Box box, Supplier<Image> soft, List<Label> labels) {
    add(Export.SOFT, box, () -> ResultPictures.soft(box.grid(grid.spacing()), soft.get(), labels));
  }

  /** Appends a row to the table of labels or of objects, if that is wanted. */
  public void addRow(Export export, Measurement measurement, int number) {
    Table table = tables.get(export);
    if (table != null) {
      table.output.write(out -> table.encoder.add(new MeasurementColumns.Row(measurement, number)));
    }
  }

  public void finish() {
    pictures.values().forEach(TiledTiff::finish);
    for (Table table : tables.values()) {
      table.output.write(out -> table.encoder.finish());
      table.output.finish();
    }
  }

  private void add(Export export, Box box, Supplier<Picture> part) {
    Path file = targets.get(export);
    if (file != null) {
      add(file, box, part.get());
    }
  }

  private void add(Path file, Box box, Picture part) {
    pictures
        .computeIfAbsent(
            file, path -> new TiledTiff(group.begin(path), part.describing(grid), side))
        .add(box, part);
  }
}
