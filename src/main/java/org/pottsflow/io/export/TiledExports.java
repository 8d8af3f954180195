package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.export.picture.LabelHeader;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.io.export.picture.PictureParts;
import org.pottsflow.io.export.picture.TiledTiff;
import org.pottsflow.io.export.picture.ZarrLabels;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Nesting;
import org.pottsflow.segmentation.measure.Outline;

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
              Export.OBJECTS,
              Export.GEOJSON,
              Export.COCO));

  private final FileGroup group;
  private final Map<Export, Path> targets;
  private final ExportContext context;
  private final Grid grid;
  private final ImageMetadata image;
  private final int side;
  private final Map<Path, PictureParts> pictures = new LinkedHashMap<>();
  private final Map<Export, EncodedFile<MeasurementTables>> tables = new EnumMap<>(Export.class);
  private final List<EncodedFile<OutlineEncoder>> outlines = new ArrayList<>();

  /** {@code side} is that of the files' tiles; each part consists of whole ones. */
  public TiledExports(
      FileGroup group,
      Map<Export, Path> targets,
      ExportContext context,
      TargetImage whole,
      int side) {
    this.group = group;
    this.targets = targets;
    this.context = context;
    grid = whole.grid();
    image = whole.metadata();
    this.side = side;
    targets.entrySet().stream()
        .filter(target -> target.getKey().isFolder())
        .forEach(target -> group.addFolder(target.getValue()));
  }

  /**
   * Begins the tables and the outlines.
   *
   * @param sample any part of the image that has all its axes
   * @param labels those that can have objects
   */
  public void beginLists(Image sample, List<Label> labels, List<Notice> warnings) {
    targets.forEach(
        (export, target) -> {
          if (export == Export.MEASUREMENTS || export == Export.OBJECTS) {
            EncodedFile<MeasurementTables> table =
                new EncodedFile<>(
                    group,
                    target,
                    out -> new MeasurementTables(out, export == Export.OBJECTS, false));
            table.write(
                encoder ->
                    encoder.begin(sample, Nesting.NONE, Remarks.NONE.withWarnings(warnings)));
            tables.put(export, table);
          } else if (export == Export.GEOJSON || export == Export.COCO) {
            EncodedFile<OutlineEncoder> file =
                new EncodedFile<>(group, target, out -> OutlineEncoder.of(export, out, context));
            file.write(encoder -> encoder.begin(grid, image, labels));
            outlines.add(file);
          }
        });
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
      List<String> usual = export.extensions(shapeOf(new Grid(1, 1)));
      Path file = target.getValue();
      if (usual.contains("tif")
          && Stream.of("tif", "tiff", "zarr")
              .filter(usual::contains)
              .noneMatch(end -> UserFiles.hasExtension(file, end))) {
        return Optional.of(
            Notice.of(
                "the name of "
                    + file
                    + " would have to end in .tif"
                    + (usual.contains("zarr") ? " or .ome.zarr" : "")));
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
    add(
        Export.LABELS,
        box,
        labels.labels(),
        () -> LabelFiles.labelPicture(labels.withoutVoxelsOf(background)));
    Path masks = targets.get(Export.MASKS);
    List<Path> files =
        masks == null ? List.of() : Export.MASKS.files(masks, shapeOf(grid), labels.labels());
    for (int index = 0; index < files.size(); index++) {
      add(files.get(index), box, List.of(), ResultPictures.mask(labels, index));
    }
  }

  /** Writes a part of the numbers of so many objects. */
  public void addInstances(Box box, int[] numbers, int count) {
    add(
        Export.INSTANCES,
        box,
        List.of(),
        () ->
            LabelFiles.numberPicture(
                box.grid(grid.spacing()), numbers, LabelFiles.numbersUpTo(count)));
  }

  public void addSoft(Box box, Supplier<Image> soft, List<Label> labels) {
    add(
        Export.SOFT,
        box,
        List.of(),
        () -> ResultPictures.soft(box.grid(grid.spacing()), soft.get(), labels));
  }

  /** Appends a row to the table of labels or of objects, if that is wanted. */
  public void addRow(Export export, Measurement measurement, int number) {
    EncodedFile<MeasurementTables> table = tables.get(export);
    if (table != null) {
      table.write(encoder -> encoder.add(new MeasurementColumns.Row(measurement, number)));
    }
  }

  public boolean wantsOutlines() {
    return !outlines.isEmpty();
  }

  public void addOutline(Outline outline) {
    outlines.forEach(file -> file.write(encoder -> encoder.add(List.of(outline))));
  }

  public void finish() {
    pictures.values().forEach(PictureParts::finish);
    tables.values().forEach(EncodedFile::finish);
    outlines.forEach(EncodedFile::finish);
  }

  private void add(Export export, Box box, List<Label> labels, Supplier<Picture> part) {
    Path file = targets.get(export);
    if (file != null) {
      add(file, box, labels, part.get());
    }
  }

  private void add(Path file, Box box, List<Label> labels, Picture part) {
    Picture whole = part.describing(grid);
    pictures
        .computeIfAbsent(
            file,
            path ->
                ZarrLabels.isNamed(path)
                    ? new ZarrLabels(
                        group, path, LabelHeader.of(whole, labels, image, 1), context.zarr(), side)
                    : new TiledTiff(group.begin(path), whole, side))
        .add(box, part);
  }
}
