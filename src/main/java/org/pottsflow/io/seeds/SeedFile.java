package org.pottsflow.io.seeds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.FittedLabels;
import org.pottsflow.io.image.ParsedFile;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.roi.RoiFile;
import org.pottsflow.io.roi.RoiSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * A file of seeds that were made elsewhere: a label image, colour strokes, ImageJ ROIs, GeoJSON or
 * labelme's JSON.
 */
public final class SeedFile {
  private final Path file;

  /** A label image is parsed once for all its time points. */
  private @Nullable ParsedFile picture;

  public SeedFile(Path file) {
    this.file = file;
  }

  /** Seeds that need nothing of their image but its size, such as our own. */
  public LabelMap read(Grid grid) {
    return read(new SeedRequest(TargetImage.of(grid), null, Set.of(), warning -> {})).map();
  }

  /**
   * The seeds for an image, with their labels in the order of their ids. There may be fewer than
   * two labels.
   *
   * @throws InputException if the file cannot be read, has another size, or has too many labels
   */
  public ImportedSeeds read(SeedRequest request) {
    SeedRequest named =
        new SeedRequest(
            request.target(),
            request.pixels(),
            request.unlabelled(),
            warning -> request.warn().accept(warning.about(file)));
    ImportedSeeds seeds =
        asShapes(bytes -> fromShapes(bytes, request.target()))
            .orElseGet(() -> picture().decode(decoder -> fromImage(decoder, named)));
    if (seeds.key() != LabelKey.VALUE && !request.unlabelled().isEmpty()) {
      named
          .warn()
          .accept(
              Notice.of(
                  "it holds colours or shapes, and so no values that could mean no seed",
                  Remedy.LEAVE_OUT,
                  "unlabelled"));
    }
    return seeds;
  }

  /** The time points of a series that a file has seeds for, from 0. Empty if it names none. */
  public List<Integer> frames(TargetImage target) {
    int[] named =
        asShapes(bytes -> framesOfShapes(bytes, target))
            .orElseGet(
                () -> {
                  int count =
                      picture()
                          .decode(
                              decoder -> FittedLabels.withTime(decoder, target).layout().frames());
                  return IntStream.range(0, count > 1 ? count : 0);
                })
            .filter(frame -> frame >= 0)
            .distinct()
            .sorted()
            .toArray();
    int frames = target.metadata().frames();
    if (named.length > 0 && named[named.length - 1] >= frames) {
      throw new InputException(
          "%s: it has seeds for time point %d, but the image has %d"
              .formatted(file, named[named.length - 1] + 1, frames));
    }
    return IntStream.of(named).boxed().toList();
  }

  /** What a task finds in a file of shapes. A folder is none. */
  private <T> Optional<T> asShapes(FileBytes.Task<Optional<T>> task) {
    return Files.isDirectory(file) ? Optional.empty() : FileBytes.open(file, task);
  }

  ParsedFile picture() {
    if (picture == null) {
      picture = ParsedFile.of(file);
    }
    return picture;
  }

  private static Optional<IntStream> framesOfShapes(FileBytes file, TargetImage target)
      throws IOException {
    if (RoiFile.matches(file)) {
      return Optional.of(
          RoiFile.read(file).stream().mapToInt(roi -> RoiSeeds.frameOf(roi, target.grid())));
    }
    return JsonSeeds.matches(file)
        ? Optional.of(JsonSeeds.annotations(file, target).stream().mapToInt(Annotation::frame))
        : Optional.empty();
  }

  /** The extensions of the files of seeds that are no images. */
  public static List<String> shapeExtensions() {
    return List.of("zip", "roi", "geojson", "json");
  }

  private static Optional<ImportedSeeds> fromShapes(FileBytes file, TargetImage target)
      throws IOException {
    if (RoiFile.matches(file)) {
      return Optional.of(RoiSeeds.draw(RoiFile.read(file), target));
    }
    return JsonSeeds.matches(file) ? Optional.of(JsonSeeds.read(file, target)) : Optional.empty();
  }

  private static ImportedSeeds fromImage(Decoder stored, SeedRequest request) throws IOException {
    Grid grid = request.grid();
    Decoder decoder = FittedLabels.of(stored, request.target(), request.warn());
    SampleLayout layout = decoder.layout();
    ImageMetadata image = request.target().metadata();
    if (!layout.upright().sameSize(grid)
        || (layout.frames() > 1 && layout.frames() != image.frames())) {
      String frames = layout.frames() > 1 ? " in " + layout.frames() + " frames" : "";
      throw new InputException(
          "the seeds are "
              + layout.upright().describe()
              + frames
              + ", but the image is "
              + grid.describe());
    }
    if (decoder.isLossy()) {
      throw ReadErrors.unsupported(
          "seeds with lossy compression, as in JPEG, which blurs labels into each other",
          "save them as PNG");
    }
    PixelFormat format = layout.bands();
    if (format.kind() == PixelFormat.Kind.CMYK
        || (format.kind() != PixelFormat.Kind.RGB && format.opaque().length > 1)) {
      throw ReadErrors.unsupported(
          "seeds with " + format.opaque().length + " channels",
          "save them as one label image, or in RGB");
    }
    ImportedSeeds seeds =
        SeedPicture.read(decoder, layout.frames() > 1 ? image.frame() : 0, request);
    long seeded = seeds.map().labelledCount();
    if (2 * seeded > grid.size()
        && request.unlabelled().isEmpty()
        && decoder.notes().labels().isEmpty()
        && seeds.zeroId() == 0) {
      String cause =
          100 * seeded / grid.size() + "% of its pixels are seeds, which keep their labels";
      request
          .warn()
          .accept(
              seeds.key() == LabelKey.VALUE
                  ? Notice.of(
                      cause + "; some values may mean 'unknown', as 2 and 3 do in a grabCut mask",
                      Remedy.NAME_UNLABELLED)
                  : Notice.of(
                      cause + "; paint strokes on a transparent layer, or save a label image"));
    }
    return seeds;
  }
}
