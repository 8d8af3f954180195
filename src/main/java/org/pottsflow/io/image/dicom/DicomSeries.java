package org.pottsflow.io.image.dicom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;

/** The DICOM files of a folder that make one volume, or one time series of volumes. */
public final class DicomSeries {
  private final List<DicomSlice> slices = new ArrayList<>();

  private DicomSeries() {}

  /** The series among some DICOM files, in an order that does not depend on the files' names. */
  public static List<DicomSeries> among(List<Path> files) {
    List<DicomSlice> all =
        files.stream()
            .flatMap(file -> FileBytes.open(file, DicomSlice::of).stream())
            .sorted(
                Comparator.comparingDouble(DicomSlice::seriesNumber)
                    .thenComparing(DicomSlice::seriesUid)
                    .thenComparingDouble(DicomSlice::instance))
            .toList();
    List<DicomSeries> found = new ArrayList<>();
    for (DicomSlice slice : all) {
      DicomSeries series =
          found.stream()
              .filter(earlier -> earlier.slices.get(0).stacksWith(slice))
              .findFirst()
              .orElseGet(DicomSeries::new);
      if (series.slices.isEmpty()) {
        found.add(series);
      }
      series.slices.add(slice);
    }
    return found;
  }

  public int fileCount() {
    return slices.size();
  }

  public String title() {
    DicomSlice first = slices.get(0);
    return "%s (%d x %d, %d %s)"
        .formatted(
            first.title(),
            first.width(),
            first.height(),
            slices.size(),
            slices.size() == 1 ? "file" : "files")
        .strip();
  }

  public Path firstFile() {
    return slices.get(0).file();
  }

  /** The decoder of a series that has several files. */
  public Decoder stack() {
    return new SliceStackDecoder(slices);
  }
}
