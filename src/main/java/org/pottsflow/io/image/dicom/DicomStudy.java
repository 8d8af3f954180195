package org.pottsflow.io.image.dicom;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.Series;
import org.pottsflow.notice.Notice;

/** What some DICOM files hold together. */
public final class DicomStudy {
  private final List<DicomSlice> all;
  private final List<DicomSeries> series;

  public DicomStudy(List<Path> files) {
    all = files.stream().map(file -> FileBytes.open(file, DicomSlice::of)).toList();
    series =
        DicomSeries.among(
            all.stream()
                .filter(
                    slice ->
                        slice.width() > 0
                            && slice.kind() != DicomKind.SPECTRUM
                            && slice.kind() != DicomKind.DOUBLE_MAP));
  }

  public boolean hasImages() {
    return !series.isEmpty();
  }

  /** Whether several of the files make one image. */
  public boolean joinsFiles() {
    return series.stream().anyMatch(one -> one.slices().size() > 1) || pyramid().size() > 1;
  }

  /** The titles of the series among which a user has to choose. */
  public List<String> titles() {
    return pyramid().isEmpty() ? series.stream().map(DicomSeries::title).toList() : List.of();
  }

  /**
   * The files of one slide's resolutions, the largest first; none if there are other images too.
   */
  private List<DicomSlice> pyramid() {
    List<DicomSlice> images = all.stream().filter(slice -> slice.kind().isPrimary()).toList();
    List<DicomSlice> levels =
        images.stream()
            .filter(slice -> slice.slideWidth() > 0)
            .sorted(Comparator.comparingLong(DicomSlice::slideWidth).reversed())
            .toList();
    boolean oneSlide =
        images.stream()
            .allMatch(
                slice ->
                    slice.kind() == DicomKind.SLIDE
                        && slice.seriesUid().equals(images.get(0).seriesUid()));
    return oneSlide
            && levels.stream().map(DicomSlice::slideWidth).distinct().count() == levels.size()
        ? levels
        : List.of();
  }

  /**
   * The series with a number, from 1. For 0, it is the only one that was not derived from others,
   * which are then named.
   *
   * @param asStored as in {@link DicomDecoder#of}
   */
  public Decoder decoder(int number, boolean asStored, Consumer<Notice> warn) {
    List<Path> levels = pyramid().stream().map(DicomSlice::file).toList();
    if (number == 0 && !asStored && !levels.isEmpty()) {
      return FileBytes.open(
          levels.get(0),
          bytes -> new DicomSlide(new DicomPlanes(bytes), levels.subList(1, levels.size())));
    }
    List<DicomSeries> primary =
        series.stream().filter(one -> one.first().kind().isPrimary()).toList();
    DicomSeries chosen =
        number == 0 && primary.size() == 1
            ? primary.get(0)
            : Series.choose(series, DicomSeries::title, number);
    List<String> others =
        all.stream()
            .map(DicomSlice::kind)
            .filter(
                kind ->
                    !kind.isPrimary() && kind != DicomKind.OTHER && kind != chosen.first().kind())
            .distinct()
            .sorted()
            .map(DicomKind::title)
            .toList();
    if (!others.isEmpty()) {
      warn.accept(
          Notice.of(
              "it also holds "
                  + String.join(" and ", others)
                  + ", which "
                  + (others.size() == 1 ? "is" : "are")
                  + " not read"));
    }
    return chosen.decoder(asStored);
  }

  /** Refuses the files by their kind, if that is known and cannot be read. */
  public void requireReadable() {
    all.stream()
        .map(DicomSlice::kind)
        .filter(kind -> kind != DicomKind.OTHER)
        .findFirst()
        .ifPresent(DicomKind::requireReadable);
  }
}
