package org.pottsflow.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.dicom.DicomSeries;
import org.pottsflow.io.image.scan.NrrdDecoder;

/** What can be told of a file or folder without opening it as an {@link ImageSource}. */
public final class ImageFiles {
  /** The extensions of images that we cannot read. */
  private static final List<String> OTHER_EXTENSIONS =
      List.of(
          ("heic heif avif jp2 j2k jpx jxl psd xcf exr hdr img tga dng cr2 cr3 nef arw raf orf rw2 npy"
                  + " czi zvi lsm nd2 lif lof oib oif oir vsi ims dv stk svs ndpi scn mrxs qptiff ics mha mhd mgz mnc mrc dm3 dm4 fits")
              .split(" "));

  private ImageFiles() {}

  /** The titles of the images that a folder or an HDF5 file holds; none for any other file. */
  public static List<String> series(Path file) {
    if (Files.isDirectory(file)) {
      return DicomFolder.of(file).series().stream().map(DicomSeries::title).toList();
    }
    return FileBytes.open(
        file,
        bytes -> ImageFormat.of(bytes) == ImageFormat.HDF5 ? Hdf5Decoder.arrays(file) : List.of());
  }

  /** A series that was chosen for another file: the same where this one has several, else 0. */
  public static int seriesLike(Path file, int series) {
    return series > 0 && series(file).size() > 1 ? series : 0;
  }

  /**
   * The files that hold an image: a folder's slices, a NRRD header with its samples, or the file
   * alone.
   */
  public static List<Path> parts(Path file) {
    if (Files.isDirectory(file)) {
      return DicomFolder.of(file).files();
    }
    boolean header = formatOf(file).equals(Optional.of(ImageFormat.NRRD));
    return Stream.concat(
            Stream.of(file),
            header
                ? FileBytes.open(file, bytes -> new NrrdDecoder(bytes).dataFile()).stream()
                : Stream.empty())
        .toList();
  }

  /** Whether a folder itself holds DICOM slices that stack. A damaged slice does not hide that. */
  public static boolean isSliceFolder(Path folder) {
    List<Path> files = DicomFolder.filesIn(folder, 1);
    try {
      return DicomSeries.among(files).stream().anyMatch(series -> series.fileCount() > 1);
    } catch (InputException damaged) {
      return files.size() > 1;
    }
  }

  /**
   * Whether a file is meant as an image, by its name or its content, be it one that we can read or
   * not.
   */
  public static boolean isImage(Path file) {
    return hasImageExtension(file) || formatOf(file).isPresent();
  }

  public static boolean hasImageExtension(Path file) {
    return extensionOf(file).isPresent();
  }

  /**
   * The extension of an image's name, in lower case and without its first dot, such as "nii.gz".
   */
  public static Optional<String> extensionOf(Path file) {
    return Stream.concat(extensions().stream(), OTHER_EXTENSIONS.stream())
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
