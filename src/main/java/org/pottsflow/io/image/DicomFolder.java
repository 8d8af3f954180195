package org.pottsflow.io.image;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.dicom.DicomSeries;

/** The DICOM files of a folder, found by their content, as they often have no extension. */
record DicomFolder(List<Path> files, List<DicomSeries> series) {
  /** Scanners write patient, study and series as folders within each other. */
  private static final int MAX_DEPTH = 6;

  /** Those in the folder itself or, where it has no image, in its sub-folders. */
  static DicomFolder of(Path folder) {
    DicomFolder own = among(filesIn(folder, 1));
    return own.series.isEmpty() ? among(filesIn(folder, MAX_DEPTH)) : own;
  }

  private static DicomFolder among(List<Path> files) {
    return new DicomFolder(files, DicomSeries.among(files));
  }

  static List<Path> filesIn(Path folder, int depth) {
    try (Stream<Path> entries = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return entries
          .filter(
              file ->
                  Files.isRegularFile(file) && !String.valueOf(file.getFileName()).startsWith("."))
          .filter(DicomFolder::isDicom)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw UserFiles.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw UserFiles.unreadable(folder, requireNonNull(e.getCause()));
    }
  }

  /**
   * A file that is named as DICOM counts whatever it holds, so that a damaged slice is not skipped.
   */
  private static boolean isDicom(Path file) {
    return ImageFormat.DICOM.extensions().stream()
            .anyMatch(extension -> UserFiles.hasExtension(file, extension))
        || ImageFiles.formatOf(file).equals(Optional.of(ImageFormat.DICOM));
  }
}
