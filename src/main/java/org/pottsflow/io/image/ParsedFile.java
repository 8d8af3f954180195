package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.AxesDecoder;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.Resolution;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * An image file, or a folder that is one image, whose header has been parsed. Every failure is an
 * {@link InputException} that names it. Threads may share it.
 */
public final class ParsedFile {
  private final Path path;
  private final String format;
  private final Decoder finest;
  private final Selection selection;
  private final List<Path> parts;
  private final List<Notice> warnings = new ArrayList<>();

  /** Null for a folder, whose decoder opens its files itself. */
  private final @Nullable FileBytes bytes;

  private final Decoder decoder;
  private @Nullable List<Resolution> pyramid;

  private ParsedFile(Path path, Selection selection) {
    this.path = path;
    this.selection = selection;
    bytes = Files.isDirectory(path) ? null : new FileBytes(path);
    FolderImage.Opened opened =
        bytes == null
            ? run(() -> FolderImage.open(path, selection, warnings::add))
            : bytes.run(file -> open(file, selection));
    format = opened.format();
    finest = opened.decoder();
    parts = opened.parts();
    decoder = run(() -> withAxes(atLevel()));
  }

  public static ParsedFile of(Path file) {
    return of(file, Selection.USUAL);
  }

  static ParsedFile of(Path file, Selection selection) {
    return new ParsedFile(file, selection);
  }

  private static FolderImage.Opened open(FileBytes file, Selection selection) throws IOException {
    ImageFormat format = ImageFormat.of(file);
    Decoder decoder = format.decoder(file, selection);
    return new FolderImage.Opened(
        decoder,
        format.title(),
        Stream.concat(Stream.of(file.path()), decoder.otherFiles().stream()).distinct().toList());
  }

  private Decoder atLevel() throws IOException {
    if (selection.level() == 0) {
      return finest;
    }
    List<Resolution> coarser = finest.coarser();
    if (selection.level() > coarser.size()) {
      List<Grid> sizes = resolutions();
      throw new Refusal(
          "it has no resolution "
              + selection.level()
              + ", only "
              + IntStream.range(0, sizes.size())
                  .mapToObj(k -> k + " = " + sizes.get(k).describe())
                  .collect(Collectors.joining(", ")),
          Remedy.CHOOSE_LEVEL);
    }
    return coarser.get(selection.level() - 1).describedBy(finest);
  }

  private Decoder withAxes(Decoder stored) {
    return selection.axes().isEmpty() ? stored : AxesDecoder.named(stored, selection.axes());
  }

  private interface Work<T> {
    T run() throws IOException;
  }

  private <T> T run(Work<T> work) {
    if (bytes != null) {
      return bytes.run(open -> work.run());
    }
    try {
      return work.run();
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(path.toString()) ? e : Refusal.about(path, e);
    } catch (IOException e) {
      throw UserFiles.unreadable(path, e);
    }
  }

  /** Runs a task on the decoder. */
  public synchronized <T> T decode(Decoder.Task<T> task) {
    return run(() -> task.run(decoder));
  }

  /** Every n-th pixel along x and y of a region, from the coarsest resolution that has as many. */
  synchronized Image read(int frame, Box region, int step, @Nullable ScratchFile scratch) {
    return run(
        () -> {
          Decoder best = decoder;
          Vector3 reduction = new Vector3(1, 1, 1);
          Vector3 own = decoder.acquisition().reduction();
          for (Resolution copy :
              step > 1 && selection.axes().isEmpty() ? pyramid() : List.<Resolution>of()) {
            Vector3 factor = copy.reduction();
            if (factor.x() > own.x()
                && factor.x() < 1.01 * step * own.x()
                && copy.decoder().readsRegions()) {
              best = copy.describedBy(finest);
              reduction =
                  new Vector3(factor.x() / own.x(), factor.y() / own.y(), factor.z() / own.z());
            }
          }
          return NearestDecoder.read(best, reduction, frame, region, step, scratch);
        });
  }

  /** A smaller copy that cannot be read does not keep a user from the image itself. */
  private List<Resolution> pyramid() throws IOException {
    if (pyramid == null) {
      try {
        pyramid = finest.coarser();
      } catch (InputException unreadable) {
        pyramid = List.of();
      }
    }
    return pyramid;
  }

  /** The sizes of all the file's resolutions, the finest first. */
  synchronized List<Grid> resolutions() {
    return run(
        () ->
            Stream.concat(Stream.of(finest), pyramid().stream().map(Resolution::decoder))
                .map(one -> one.layout().upright())
                .toList());
  }

  /** As {@link ImageFiles#parts}. */
  List<Path> parts() {
    return parts;
  }

  ImageHeader header() {
    return decode(
        open -> {
          if (open.axisNames() == Decoder.AxisNames.UNKNOWN) {
            throw new Refusal(
                "it does not say which of its axes, "
                    + ArrayAxis.describe(open.storedAxes())
                    + ", are channels, slices and frames",
                Remedy.NAME_AXES);
          }
          SampleLayout layout = open.layout();
          return new ImageHeader(
              layout.upright(),
              layout.bands().channels(),
              layout.frames(),
              layout.orientation(),
              open.placement().orElse(null),
              format,
              open.hasPrintResolution(),
              open.readsRegions(),
              open.acquisition(),
              Stream.concat(open.warnings().stream(), warnings.stream())
                  .map(warning -> warning.about(path))
                  .toList());
        });
  }
}
