package org.pottsflow.io.export;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.export.picture.NiftiEncoder;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.io.export.picture.ZarrLabels;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/** Everything that a result can be saved as. The flags and the menu are made from this table. */
public enum Export {
  LABELS("Label image", "the labels, with each one's id as its pixel value"),
  INSTANCES("Instance image", "the objects, with each one's number as its pixel value"),
  OVERLAY("Overlay", "the image with the labels drawn over it"),
  MASKS("Masks", "a folder with one black and white mask for each label"),
  CUTOUT("Cut-out", "the image under one label, on transparency"),
  SOFT("Soft labels", "the soft labelling u as a float stack, one channel for each label"),
  ROIS("ImageJ ROI set", "the objects' outlines, with holes, as an ImageJ ROI set"),
  GEOJSON("GeoJSON", "the objects' outlines, with holes, as GeoJSON for QuPath"),
  MEASUREMENTS("Label measurements", "each label's size, place and intensities as CSV"),
  OBJECTS("Object measurements", "each object's size, place, shape and intensities as CSV"),
  COCO("COCO annotations", "the objects as COCO's instance annotations, for training networks"),
  MESH("Meshes", "a folder with each label's closed surface as STL, for a stack");

  private final String title;
  private final String description;

  Export(String title, String description) {
    this.title = title;
    this.description = description;
  }

  /** The flag without its dashes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name in a menu. */
  public String title() {
    return title;
  }

  /** A phrase for help texts that completes "Write ...". */
  public String description() {
    return description;
  }

  /** Whether the target is a folder, which is created if need be. */
  public boolean isFolder() {
    return this == MASKS || this == MESH;
  }

  /** The extensions that a target may have, without dots, the usual one first. */
  public List<String> extensions(Grid grid) {
    return switch (this) {
      case LABELS -> LabelFiles.extensions(grid);
      // Only a PNG limits the number of objects, so it comes last.
      case INSTANCES ->
          LabelFiles.extensions(grid).stream().sorted(Comparator.comparing("png"::equals)).toList();
      case OVERLAY, CUTOUT -> Picture.extensions(grid);
      case MASKS, MESH -> List.of();
      case SOFT -> List.of("tif", "tiff");
      case ROIS -> List.of("zip");
      case GEOJSON -> List.of("geojson", "json");
      case MEASUREMENTS, OBJECTS -> List.of("csv");
      case COCO -> List.of("json");
    };
  }

  /**
   * The usual extension. Only NIfTI and NRRD keep a scan's place, so its labels get one of those.
   */
  public String usualExtension(Path image, Grid grid) {
    if (this != LABELS && this != INSTANCES) {
      return extensions(grid).get(0);
    }
    boolean nifti =
        (Files.isDirectory(image) && ImageFiles.isDicomFolder(image))
            || NiftiEncoder.EXTENSIONS.stream().anyMatch(end -> UserFiles.hasExtension(image, end));
    boolean nrrd = UserFiles.hasExtension(image, "nrrd") || UserFiles.hasExtension(image, "nhdr");
    return nifti ? "nii.gz" : nrrd ? "nrrd" : extensions(grid).get(0);
  }

  /** The usual target for an image whose name without extension is {@code stem}. */
  public String defaultName(String stem, Path image, Grid grid) {
    return stem + "-" + key() + (isFolder() ? "" : "." + usualExtension(image, grid));
  }

  /**
   * What a user should know about this export of a whole image, of which {@code image} may be a
   * part.
   */
  public List<Notice> warnings(
      Path target, Image image, Grid whole, @Nullable Placement placement) {
    Optional<Notice> place =
        this == LABELS || this == INSTANCES
            ? LabelFiles.doubtAboutPlace(target, whole, placement)
            : Optional.empty();
    return Stream.concat(warning(image).stream(), place.stream()).toList();
  }

  /** The same for an image that is in memory. */
  public List<Notice> warnings(Path target, Image image) {
    return warnings(target, image, image.grid(), image.metadata().placement());
  }

  /** What a user should know about the sizes in this export. A label file passes a guess on. */
  public Optional<Notice> warning(Image image) {
    boolean sizes =
        this == MEASUREMENTS
            || this == OBJECTS
            || this == MESH
            || ((this == LABELS || this == INSTANCES) && !image.metadata().printResolution());
    return image.metadata().doubtAbout(image.grid().spacing()).filter(doubt -> sizes);
  }

  /** The files that a result with these labels would be written to. */
  public List<Path> files(Path target, Grid grid, List<Label> labels) {
    return isFolder()
        ? labels.stream()
            .map(
                label ->
                    FileNames.fileOf(
                        target, label, this == MESH ? "stl" : Picture.extensions(grid).get(0)))
            .toList()
        : List.of(target);
  }

  /** Checks before solving that the target can be written, and throws if not. Changes nothing. */
  public void check(Path target, Grid grid, List<Label> labels) {
    try (FileGroup group = new FileGroup()) {
      if (isFolder()) {
        group.addFolder(target);
      }
      for (Path file : files(target, grid, labels)) {
        if (ZarrLabels.isNamed(file)) {
          ZarrLabels.probe(group, file);
        } else {
          group.probe(file);
        }
        checkFormat(file, grid, labels);
      }
    }
  }

  /** Writes all of this export's files, or none. */
  public void write(Path target, ExportSource source) {
    write(target, source, ExportContext.NONE);
  }

  public void write(Path target, ExportSource source, ExportContext context) {
    try (FileGroup group = new FileGroup()) {
      ExportWriter writer = new ExportWriter(group, Map.of(this, target), context, 1, false);
      writer.add(source);
      writer.finish();
      group.commit();
    }
  }

  /** The grid whose formats suit so many time points: several need those of a stack. */
  public static Grid shapeOf(Grid grid, int frames) {
    return frames > 1 && !grid.isVolume()
        ? new Grid(grid.width(), grid.height(), 2, grid.spacing())
        : grid;
  }

  /** The usual extension for so many time points, which is that of a TIFF for several. */
  public String usualExtension(Path image, Grid grid, int frames) {
    return frames > 1 ? extensions(shapeOf(grid, frames)).get(0) : usualExtension(image, grid);
  }

  /** Refuses a target whose format cannot hold so many time points. */
  public void checkSeries(Path target, Grid grid, int frames) {
    if (frames > 1 && this == MESH) {
      throw new Refusal(
          Notice.of("a mesh holds one time point", Remedy.CHOOSE_FRAME).about(target));
    }
    if (frames > 1 && extensions(grid).contains("tif") && Picture.isPng(target)) {
      throw FileNames.refusal(
          target, "a PNG cannot hold several time points; end the name in .tif");
    }
  }

  void checkFormat(Path file, Grid grid, List<Label> labels) {
    switch (this) {
      case LABELS -> LabelFiles.checkFormat(file, grid, labels);
      case INSTANCES -> LabelFiles.checkFormat(file, grid, LabelFiles.numbersUpTo(0));
      case MASKS -> Picture.check(file, grid, 1);
      case MESH -> {
        if (!grid.isVolume()) {
          throw FileNames.refusal(
              requireNonNullElse(file.getParent(), file),
              "a mesh needs a stack, and the image is flat");
        }
      }
      case OVERLAY -> Picture.check(file, grid, 3);
      case CUTOUT -> Picture.check(file, grid, 4);
      case SOFT -> {
        FileNames.requireExtension(file, extensions(grid));
        Picture.check(file, grid, (long) Float.BYTES * labels.size());
      }
      case ROIS, GEOJSON, MEASUREMENTS, OBJECTS, COCO ->
          FileNames.requireExtension(file, extensions(grid));
    }
  }
}
