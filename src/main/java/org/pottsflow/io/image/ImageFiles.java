package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.dicom.DicomSeries;
import org.pottsflow.io.image.scan.NrrdDecoder;

/**
 * Reads images upright and in their own values, whatever their names. A folder of DICOM slices is
 * an image too. Every method throws {@link InputException} for one that cannot be read exactly.
 */
public final class ImageFiles {
  /** The extensions of images that we cannot read. */
  private static final List<String> OTHER_EXTENSIONS =
      List.of(
          ("heic heif avif jp2 j2k jpx jxl psd xcf exr hdr img tga dng cr2 cr3 nef arw raf orf rw2 npy"
                  + " czi zvi lsm nd2 lif lof oib oif oir vsi ims dv stk svs ndpi scn mrxs qptiff ics mha mhd mgz mnc mrc dm3 dm4 fits")
              .split(" "));

  private ImageFiles() {}

  /** The image, or the first frame of a time series. */
  public static Image read(Path file) {
    return read(file, ImageChoice.FIRST);
  }

  /** One frame of a time series, counted from 0. */
  public static Image read(Path file, int frame) {
    return read(file, ImageChoice.FIRST.withFrame(frame));
  }

  public static Image read(Path file, ImageChoice choice) {
    Image image =
        open(
            file,
            choice.series(),
            decoder -> {
              int frames = withNamedAxes(decoder).layout().frames();
              if (choice.frame() < 0 || choice.frame() >= frames) {
                throw new InputException(
                    "there is no such frame: the file has "
                        + (frames == 1 ? "only one" : frames + " frames"));
              }
              Box region = choice.region();
              return region == null
                  ? Channels.read(decoder, choice.frame())
                  : new RegionDecoder(decoder, region, 1, null).read(choice.frame());
            });
    return choice.spacing() == null ? image : image.withSpacing(choice.spacing());
  }

  public static ImageHeader header(Path file) {
    return header(file, 0);
  }

  /** The header of a series, which counts from 1; 0 is the only one. */
  public static ImageHeader header(Path file, int series) {
    return open(
        file,
        series,
        decoder -> {
          SampleLayout layout = withNamedAxes(decoder).layout();
          return new ImageHeader(
              layout.upright(),
              layout.bands().channels(),
              layout.frames(),
              formatOf(file).orElse(ImageFormat.DICOM).title(),
              decoder.hasPrintResolution(),
              List.copyOf(decoder.warnings()));
        });
  }

  /** The titles of the images that a folder or an HDF5 file holds; none for any other file. */
  public static List<String> series(Path file) {
    if (Files.isDirectory(file)) {
      return inFolder(file, all -> all.stream().map(DicomSeries::title).toList());
    }
    return FileBytes.open(
        file,
        bytes -> ImageFormat.of(bytes) == ImageFormat.HDF5 ? Hdf5Decoder.arrays(file) : List.of());
  }

  /**
   * A stack of costs or probabilities for an image, with one channel for each label, whether the
   * file has the labels as channels, slices or frames.
   */
  public static Image readPlanes(Path file, TargetImage target, Consumer<String> warn) {
    Consumer<String> named = warning -> warn.accept(file + ": " + warning);
    return open(
        file,
        0,
        decoder ->
            CostPlanes.read(AlignedDecoder.of(decoder, target, named), target.grid(), named));
  }

  /** Runs a task on the decoder of a file or folder, and names that in any failure. */
  public static <T> T open(Path file, int series, Decoder.Task<T> task) {
    if (Files.isDirectory(file)) {
      return inFolder(file, all -> Series.choose(all, DicomSeries::title, series).open(task));
    }
    return FileBytes.open(
        file,
        bytes -> {
          ImageFormat format = ImageFormat.of(bytes);
          if (series > 1 && format != ImageFormat.HDF5) {
            throw new InputException(
                "it has no series "
                    + series
                    + "; only HDF5 files and folders of DICOM have several");
          }
          return task.run(format.decoder(bytes, series));
        });
  }

  private interface FolderTask<T> {
    T run(List<DicomSeries> series) throws IOException;
  }

  private static <T> T inFolder(Path folder, FolderTask<T> task) {
    try {
      return task.run(DicomFolder.series(folder));
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(folder.toString())
          ? e
          : new InputException(folder + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw UserFiles.unreadable(folder, e);
    }
  }

  /**
   * The files that hold an image: a folder's slices, a NRRD header with its samples, or the file
   * alone.
   */
  public static List<Path> parts(Path file) {
    if (Files.isDirectory(file)) {
      return DicomFolder.files(file);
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
    List<Path> files = DicomFolder.files(folder, 1);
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

  private static Decoder withNamedAxes(Decoder decoder) {
    if (decoder.axisNames() == Decoder.AxisNames.UNKNOWN) {
      throw ReadErrors.unnamedAxes();
    }
    return decoder;
  }
}
