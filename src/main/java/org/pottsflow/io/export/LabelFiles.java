package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Placement;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.export.picture.LabelHeader;
import org.pottsflow.io.export.picture.NiftiEncoder;
import org.pottsflow.io.export.picture.NrrdEncoder;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.io.export.picture.PictureFile;
import org.pottsflow.io.export.picture.ZarrLabels;
import org.pottsflow.io.export.picture.ZarrVersion;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.track.Tracks;

/**
 * Labels or seeds as a PNG, TIFF, NIfTI, NRRD or OME-Zarr whose pixel values are the ids, with 0
 * for no label.
 */
public final class LabelFiles {
  private LabelFiles() {}

  /** Writes the format that the extension names, with the calibration of the map's grid. */
  public static void write(LabelMap labels, Path path) {
    write(group -> add(group, labels, ImageMetadata.NONE, path));
  }

  /**
   * The labels of an image, with its calibration and, where the format has room, its place in the
   * scanner.
   */
  public static void write(LabelMap labels, Image image, Path path) {
    write(group -> add(group, labels, image, path));
  }

  private static void write(Consumer<FileGroup> content) {
    try (FileGroup group = new FileGroup()) {
      content.accept(group);
      group.commit();
    }
  }

  /** The same, as one of a group of files. */
  public static void add(FileGroup group, LabelMap labels, Image image, Path path) {
    add(group, new LabelMap(image.grid(), labels.labels(), labels.slots()), image.metadata(), path);
  }

  private static void add(FileGroup group, LabelMap labels, ImageMetadata image, Path path) {
    Picture picture = labelPicture(labels);
    PictureFile file =
        open(group, path, LabelHeader.of(picture, labels.labels(), image, 1), ZarrVersion.USUAL);
    file.add(picture);
    file.finish();
  }

  /** The extensions that a target may have, without dots, the usual one first. */
  static List<String> extensions(Grid grid) {
    return Stream.of(
            Picture.extensions(grid),
            NiftiEncoder.EXTENSIONS,
            List.of("nrrd"),
            ZarrLabels.EXTENSIONS)
        .flatMap(List::stream)
        .toList();
  }

  /** Refuses a path that {@link #write} would refuse for such labels, and changes nothing. */
  public static void check(Path path, Grid grid, List<Label> labels) {
    Export.LABELS.check(path, grid, labels);
  }

  /**
   * The numbers of the objects, or of their tracks. A later time point may have any number of them,
   * so a series has 32 bits.
   */
  static Picture instancePicture(ExportSource source, boolean series) {
    int[] numbers = source.objects().numbers();
    Tracks tracks = source.remarks().tracks();
    if (tracks != null) {
      Arrays.setAll(numbers, i -> numbers[i] == 0 ? 0 : tracks.trackOf(numbers[i]));
    }
    Grid grid = source.labels().grid();
    Picture.Samples own = numbersUpTo(Arrays.stream(numbers).max().orElseThrow());
    return numberPicture(
        grid, numbers, series ? new Picture.Samples(1, 32, false, own.white(), List.of()) : own);
  }

  static Picture numberPicture(Grid grid, int[] numbers, Picture.Samples samples) {
    return new Picture(
        grid,
        samples,
        (channel, y, z, row) -> System.arraycopy(numbers, grid.index(0, y, z), row, 0, row.length));
  }

  static Picture.Samples numbersUpTo(int highest) {
    return new Picture.Samples(
        1, highest <= 0xFFFF ? 16 : 32, false, Math.max(1, highest), List.of());
  }

  static Picture labelPicture(LabelMap labels) {
    return picture(labels, samples(labels.labels()), Label::id)
        .withLegend(PropertyText.of(labels.labels()));
  }

  /** Begins a file in the format that its extension names. */
  static PictureFile open(FileGroup group, Path path, LabelHeader header, ZarrVersion version) {
    checkFormat(path, header.grid(), header.picture().samples());
    if (ZarrLabels.isNamed(path)) {
      return new ZarrLabels(group, path, header, version, ZarrLabels.CHUNK);
    }
    if (isNifti(path)) {
      NiftiEncoder.check(path, header.grid(), header.frames());
      return PictureFile.ofSamples(
          group.begin(path),
          out -> NiftiEncoder.begin(header, UserFiles.hasExtension(path, "gz"), out));
    }
    return isNrrd(path)
        ? PictureFile.ofSamples(group.begin(path), out -> NrrdEncoder.begin(header, out))
        : PictureFile.of(group, path, header.frames(), header.timing());
  }

  /** What a user should know if the labels cannot lie in this file as their image does. */
  static Optional<Notice> doubtAboutPlace(Path path, Grid grid, @Nullable Placement stated) {
    if (stated == null || !stated.isPlaced()) {
      return Optional.empty();
    }
    Placement place = stated.withSpacing(grid.spacing());
    Placement itk = place.inItk();
    if (isNifti(path)) {
      return ifApart(
          itk,
          itk.squared(),
          grid,
          "ITK takes no shear from a NIfTI, so 3D Slicer and ITK-SNAP show these labels up to %s from their image; a name that ends in .nrrd keeps the shear");
    }
    if (isNrrd(path)) {
      return ifApart(
          place,
          itk,
          grid,
          "ITK reads it up to %s from the place that it states, and a NRRD's labels lie where ITK reads it; a name that ends in .nii.gz keeps both places");
    }
    return ifApart(
            place,
            Placement.alongAxes(place.origin().lpsToRas(), grid.spacing(), place.space()),
            grid,
            "OME-Zarr holds no directions, so these labels lie up to %s from their image; a name that ends in .nii.gz keeps them")
        .filter(doubt -> ZarrLabels.isNamed(path));
  }

  /** A warning if two places differ by more than a tenth of a pixel. */
  private static Optional<Notice> ifApart(
      Placement first, Placement second, Grid grid, String cause) {
    double distance = first.distanceFrom(second, grid);
    return Optional.of(
            Notice.of(
                cause.replace(
                    "%s", String.format(Locale.ROOT, "%.3g %s", distance, grid.spacing().unit()))))
        .filter(doubt -> distance > 0.1 * Math.min(grid.spacing().x(), grid.spacing().y()));
  }

  private static boolean isNrrd(Path path) {
    return UserFiles.hasExtension(path, "nrrd");
  }

  private static boolean isNifti(Path path) {
    return NiftiEncoder.EXTENSIONS.stream()
        .anyMatch(extension -> UserFiles.hasExtension(path, extension));
  }

  static void checkFormat(Path path, Grid grid, List<Label> labels) {
    checkFormat(path, grid, samples(labels));
  }

  static void checkFormat(Path path, Grid grid, Picture.Samples samples) {
    if (isNifti(path)) {
      NiftiEncoder.check(path, grid, 1);
      return;
    }
    if (isNrrd(path) || ZarrLabels.isNamed(path)) {
      return;
    }
    if (!Picture.isPng(path)) {
      FileNames.requireExtension(path, extensions(grid));
    }

    Picture.check(path, grid, samples.bytes());
    if (Picture.isPng(path) && samples.bits() > 16) {
      throw FileNames.refusal(
          path,
          "a PNG cannot hold the "
              + (samples.palette().isEmpty() ? "object number " : "label id ")
              + samples.white()
              + "; end the name in .tif");
    }
  }

  /** A picture with one value for each label, and 0 where there is none. */
  static Picture picture(LabelMap labels, Picture.Samples samples, ToIntFunction<Label> value) {
    int[] bySlot = new int[labels.labels().size() + 1];
    for (int slot = 1; slot < bySlot.length; slot++) {
      bySlot[slot] = value.applyAsInt(labels.labels().get(slot - 1));
    }
    byte[] slots = labels.slots();
    return new Picture(
        labels.grid(),
        samples,
        (channel, y, z, row) -> {
          int start = labels.grid().index(0, y, z);
          for (int x = 0; x < row.length; x++) {
            row[x] = bySlot[slots[start + x]];
          }
        });
  }

  private static Picture.Samples samples(List<Label> labels) {
    int white = Math.max(255, labels.stream().mapToInt(Label::id).max().orElse(0));
    int bits = white == 255 ? 8 : white <= 0xFFFF ? 16 : 32;
    return new Picture.Samples(1, bits, false, white, Label.palette(labels, white));
  }
}
