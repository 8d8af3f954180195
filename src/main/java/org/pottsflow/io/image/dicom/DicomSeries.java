package org.pottsflow.io.image.dicom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;

/** The DICOM files of a folder that make one volume, or one time series of volumes. */
record DicomSeries(List<DicomSlice> slices) {
  /** The series of some slices, in an order that does not depend on the files' names. */
  static List<DicomSeries> among(Stream<DicomSlice> slices) {
    List<DicomSeries> found = new ArrayList<>();
    for (DicomSlice slice :
        slices
            .sorted(
                Comparator.comparing((DicomSlice one) -> one.kind() == DicomKind.FLOAT_MAP)
                    .thenComparingDouble(DicomSlice::seriesNumber)
                    .thenComparing(DicomSlice::seriesUid)
                    .thenComparingDouble(DicomSlice::instance))
            .toList()) {
      found.stream()
          .filter(earlier -> earlier.first().stacksWith(slice))
          .findFirst()
          .ifPresentOrElse(
              series -> series.slices.add(slice),
              () -> found.add(new DicomSeries(new ArrayList<>(List.of(slice)))));
    }
    return found;
  }

  DicomSlice first() {
    return slices.get(0);
  }

  String title() {
    return "%s (%d x %d, %d %s)"
        .formatted(
            first().title(),
            first().width(),
            first().height(),
            slices.size(),
            slices.size() == 1 ? "file" : "files")
        .strip();
  }

  /** As {@link DicomDecoder#of}. */
  Decoder decoder(boolean asStored) {
    if (slices.size() == 1) {
      return FileBytes.open(first().file(), bytes -> DicomDecoder.of(bytes, asStored));
    }
    Decoder stack = new SliceStackDecoder(slices);
    return asStored
        ? stack
        : FileBytes.open(
            first().file(), bytes -> SiemensMosaic.of(stack, new DicomElements(bytes)));
  }
}
