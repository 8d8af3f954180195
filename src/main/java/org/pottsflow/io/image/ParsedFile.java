package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.dicom.DicomDecoder;
import org.pottsflow.io.image.dicom.DicomSeries;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * An image file, or a folder of DICOM slices, whose header has been parsed. Every failure is an
 * {@link InputException} that names it. Threads may share it.
 */
public final class ParsedFile {
  private final Path path;
  private final ImageFormat format;
  private final Decoder decoder;
  private final List<Path> parts;

  /** Null where the decoder opens its files itself. */
  private final @Nullable FileBytes bytes;

  private ParsedFile(
      Path path, ImageFormat format, Decoder decoder, List<Path> parts, @Nullable FileBytes bytes) {
    this.path = path;
    this.format = format;
    this.decoder = decoder;
    this.parts = parts;
    this.bytes = bytes;
  }

  public static ParsedFile of(Path file) {
    return of(file, 0);
  }

  /** One of a file's series, which count from 1; 0 is the only one. */
  static ParsedFile of(Path file, int series) {
    if (Files.isDirectory(file)) {
      return inFolder(file, () -> ofFolder(file, series));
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
          Decoder decoder = format.decoder(bytes, series);
          List<Path> parts = Stream.concat(Stream.of(file), decoder.dataFile().stream()).toList();
          return new ParsedFile(file, format, decoder, parts, bytes);
        });
  }

  private static ParsedFile ofFolder(Path folder, int number) {
    DicomFolder found = DicomFolder.of(folder);
    if (found.series().isEmpty()) {
      throw new Refusal("is a folder without DICOM slices", Remedy.RUN_FOLDER);
    }
    DicomSeries series = Series.choose(found.series(), DicomSeries::title, number);
    FileBytes single = series.fileCount() == 1 ? new FileBytes(series.firstFile()) : null;
    Decoder decoder = single == null ? series.stack() : single.run(DicomDecoder::new);
    return new ParsedFile(folder, ImageFormat.DICOM, decoder, found.files(), single);
  }

  private static <T> T inFolder(Path folder, FolderTask<T> task) {
    try {
      return task.run();
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(folder.toString())
          ? e
          : Refusal.about(folder, e);
    } catch (IOException e) {
      throw UserFiles.unreadable(folder, e);
    }
  }

  private interface FolderTask<T> {
    T run() throws IOException;
  }

  /** Runs a task on the decoder. */
  public synchronized <T> T decode(Decoder.Task<T> task) {
    return bytes == null
        ? inFolder(path, () -> task.run(decoder))
        : bytes.run(open -> task.run(decoder));
  }

  /** As {@link ImageFiles#parts}. */
  List<Path> parts() {
    return parts;
  }

  ImageHeader header() {
    return decode(
        open -> {
          if (open.axisNames() == Decoder.AxisNames.UNKNOWN) {
            throw ReadErrors.unnamedAxes();
          }
          SampleLayout layout = open.layout();
          return new ImageHeader(
              layout.upright(),
              layout.bands().channels(),
              layout.frames(),
              layout.orientation(),
              open.placement().orElse(null),
              format.title(),
              open.hasPrintResolution(),
              open.readsRegions(),
              open.acquisition(),
              open.warnings().stream().map(cause -> Notice.of(cause).about(path)).toList());
        });
  }
}
