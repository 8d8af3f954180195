package org.pottsflow.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.tiff.TiffDecoder;
import org.pottsflow.io.image.zarr.ZarrStore;

/** What can be told of a file or folder without opening it as an {@link ImageSource}. */
public final class ImageFiles {
  private static final List<String> MAKERS_EXTENSIONS =
      List.of(
          "czi zvi lsm nd2 lif lof oib oif oir vsi ims dv stk ndpi scn mrxs ics dm3 dm4"
              .split(" "));

  /** The extensions of other images that we cannot read. */
  private static final List<String> OTHER_EXTENSIONS =
      List.of(
          "heic heif avif jp2 j2k jpx jxl psd xcf exr hdr img tga dng cr2 cr3 nef arw raf orf rw2 npy mha mhd mgz mnc mrc fits"
              .split(" "));

  private ImageFiles() {}

  /** The titles of the images of a file or folder that holds several. */
  public static List<String> series(Path file) {
    if (Files.isDirectory(file)) {
      return FolderImage.series(file);
    }
    return FileBytes.open(
        file,
        bytes ->
            switch (ImageFormat.of(bytes)) {
              case HDF5 -> Hdf5Decoder.arrays(file);
              case TIFF -> TiffDecoder.series(bytes);
              default -> List.of();
            });
  }

  /**
   * The files that stand for an image: a folder's slices, a header with its samples, a Zarr's
   * metadata and some of its chunks, or the file alone.
   */
  static List<Path> parts(Path file, int series) {
    try {
      return ParsedFile.of(file, Selection.USUAL.withSeries(series)).parts();
    } catch (InputException unreadable) {
      return Files.isDirectory(file) ? List.of() : List.of(file);
    }
  }

  /**
   * The axes of an image as its file has them, the slowest first, with the roles that they are
   * usually read in.
   */
  public static List<ArrayAxis> axes(Path file, int series) {
    return ParsedFile.of(file, Selection.USUAL.withSeries(series)).decode(Decoder::storedAxes);
  }

  /** The sizes of an image's resolutions, the finest first. */
  public static List<Grid> resolutions(Path file, int series) {
    return ParsedFile.of(file, Selection.USUAL.withSeries(series)).resolutions();
  }

  /** The selection under which a file is read as releases up to 1.7.0 did. */
  public static Selection asFormerly(Path file, Selection selection) {
    try {
      return selection.withAxes(ParsedFile.of(file, selection).decode(Decoder::formerAxes));
    } catch (InputException unreadable) {
      return selection;
    }
  }

  /**
   * Whether a folder is itself an image, or a set of them: a Zarr, or DICOM files that belong
   * together.
   */
  public static boolean isContainer(Path folder) {
    return ZarrStore.isAt(folder) || FolderImage.joinsDicom(folder);
  }

  public static boolean isDicomFolder(Path folder) {
    return !ZarrStore.isAt(folder) && FolderImage.hasDicom(folder);
  }

  /** Whether a file only continues an OME-TIFF that begins in another one. */
  public static boolean isContinuation(Path file) {
    try {
      return String.valueOf(file.getFileName()).matches("(?is).*\\.ome\\.(tiff?|btf|tf8)")
          && FileBytes.open(file, TiffDecoder::isContinuation);
    } catch (InputException unreadable) {
      return false;
    }
  }

  static boolean isMakers(Path file) {
    return MAKERS_EXTENSIONS.stream()
        .anyMatch(extension -> UserFiles.hasExtension(file, extension));
  }

  /**
   * Whether a file is meant as an image, by its name or its content, be it one that we can read or
   * not.
   */
  public static boolean isImage(Path file) {
    return Files.isDirectory(file)
        ? ZarrStore.isAt(file)
        : hasImageExtension(file) || formatOf(file).isPresent();
  }

  public static boolean hasImageExtension(Path file) {
    return extensionOf(file).isPresent();
  }

  /**
   * The extension of an image's name, in lower case and without its first dot, such as "nii.gz".
   */
  public static Optional<String> extensionOf(Path file) {
    return Stream.of(extensions(), MAKERS_EXTENSIONS, OTHER_EXTENSIONS)
        .flatMap(List::stream)
        .filter(extension -> UserFiles.hasExtension(file, extension))
        .findFirst();
  }

  /** The usual extensions of the formats that we read, in lower case and without the dot. */
  public static List<String> extensions() {
    return Arrays.stream(ImageFormat.values())
        .flatMap(format -> format.extensions().stream())
        .toList();
  }

  static Optional<ImageFormat> formatOf(Path file) {
    try {
      return FileBytes.open(file, ImageFormat::find);
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }
}
