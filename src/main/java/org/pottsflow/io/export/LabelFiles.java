package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Placement;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.UserFiles;
import org.pottsflow.segmentation.track.Tracks;

/**
 * Labels or seeds as a PNG, TIFF, NIfTI or NRRD whose pixel values are the ids, with 0 for no
 * label.
 */
public final class LabelFiles {
  private LabelFiles() {}

  /** Writes the format that the extension names, with the calibration of the map's grid. */
  public static void write(LabelMap labels, Path path) {
    AtomicFile.write(path, encode(labelPicture(labels), labels.labels(), null, path));
  }

  /** The extensions that a target may have, without dots, the usual one first. */
  static List<String> extensions(Grid grid) {
    return Stream.of(Picture.extensions(grid), NiftiEncoder.EXTENSIONS, List.of("nrrd"))
        .flatMap(List::stream)
        .toList();
  }

  /** Refuses a path that {@link #write} would refuse for such labels, and changes nothing. */
  public static void check(Path path, Grid grid, List<Label> labels) {
    AtomicFile.requireWritable(path);
    checkFormat(path, grid, labels);
  }

  /**
   * The labels of an image, with its calibration and, where the format has room, its place in the
   * scanner.
   */
  public static AtomicFile.Content content(LabelMap labels, Image image, Path path) {
    return encode(
        labelPicture(new LabelMap(image.grid(), labels.labels(), labels.slots())),
        labels.labels(),
        placement(image),
        path);
  }

  /** The same for each voxel's object number. */
  static AtomicFile.Content instances(ExportSource source, Path path) {
    return encode(instancePicture(source, false), List.of(), placement(source.image()), path);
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

  private static @Nullable Placement placement(Image image) {
    Placement placement = image.metadata().placement();
    return placement == null ? null : placement.withSpacing(image.grid().spacing());
  }

  static Picture labelPicture(LabelMap labels) {
    return picture(labels, samples(labels.labels()), Label::id)
        .withLegend(PropertyText.of(labels.labels()));
  }

  private static AtomicFile.Content encode(
      Picture picture, List<Label> labels, @Nullable Placement placement, Path path) {
    checkFormat(path, picture.grid(), picture.samples());
    if (isNifti(path)) {
      return out -> NiftiEncoder.write(picture, placement, UserFiles.hasExtension(path, "gz"), out);
    }
    return UserFiles.hasExtension(path, "nrrd")
        ? out -> NrrdEncoder.write(picture, labels, placement, out)
        : picture.encodedFor(path);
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
      NiftiEncoder.check(path, grid);
      return;
    }
    if (UserFiles.hasExtension(path, "nrrd")) {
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
