package org.pottsflow.io.image;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.Series;
import org.pottsflow.io.image.dicom.DicomStudy;
import org.pottsflow.io.image.zarr.ZarrStore;
import org.pottsflow.notice.Notice;

/** A folder as an image: a Zarr, a DICOM study, or numbered slices. */
final class FolderImage {
  /** Scanners write patient, study and series as folders within each other. */
  private static final int MAX_DEPTH = 6;

  /** A decoder, with its format's name and the files that stand for the image. */
  record Opened(Decoder decoder, String format, List<Path> parts) {}

  private record Dicom(List<Path> files, DicomStudy study) {}

  private FolderImage() {}

  static Opened open(Path folder, Selection selection, Consumer<Notice> warn) {
    if (ZarrStore.isAt(folder)) {
      ZarrStore store = new ZarrStore(folder);
      Decoder decoder =
          store.decoder(Series.choose(store.images(), path -> path, selection.series()));
      return new Opened(decoder, "Zarr", decoder.otherFiles());
    }
    Dicom dicom = dicomIn(folder);
    if (dicom.study.hasImages()) {
      return new Opened(
          dicom.study.decoder(selection.series(), !selection.axes().isEmpty(), warn),
          ImageFormat.DICOM.title(),
          dicom.files);
    }
    dicom.study.requireReadable();
    Series.requireOne(selection.series());
    Decoder slices = new NumberedSlices(folder);
    return new Opened(slices, "numbered images", slices.otherFiles());
  }

  /** As {@link ImageFiles#series}. */
  static List<String> series(Path folder) {
    return ZarrStore.isAt(folder) ? new ZarrStore(folder).images() : dicomIn(folder).study.titles();
  }

  /** The files in the folder itself or, where it has no image, in its sub-folders. */
  private static Dicom dicomIn(Path folder) {
    Dicom own = dicomIn(folder, 1);
    return own.study.hasImages() ? own : dicomIn(folder, MAX_DEPTH);
  }

  private static Dicom dicomIn(Path folder, int depth) {
    List<Path> files = filesIn(folder, depth, FolderImage::isDicom);
    return new Dicom(files, new DicomStudy(files));
  }

  static boolean hasDicom(Path folder) {
    return !filesIn(folder, MAX_DEPTH, FolderImage::isDicom).isEmpty();
  }

  /**
   * Whether a folder itself holds DICOM files that make one image. A damaged slice does not hide
   * that.
   */
  static boolean joinsDicom(Path folder) {
    List<Path> files = filesIn(folder, 1, FolderImage::isDicom);
    try {
      return new DicomStudy(files).joinsFiles();
    } catch (InputException damaged) {
      return files.size() > 1;
    }
  }

  static List<Path> filesIn(Path folder, int depth, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return entries
          .filter(
              file ->
                  Files.isRegularFile(file) && !String.valueOf(file.getFileName()).startsWith("."))
          .filter(wanted)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw UserFiles.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw UserFiles.unreadable(folder, requireNonNull(e.getCause()));
    }
  }

  /**
   * DICOM files often have no extension. One that has counts whatever it holds, so that a damaged
   * slice is not skipped.
   */
  private static boolean isDicom(Path file) {
    return ImageFormat.DICOM.extensions().stream()
            .anyMatch(extension -> UserFiles.hasExtension(file, extension))
        || ImageFiles.formatOf(file).equals(Optional.of(ImageFormat.DICOM));
  }
}
