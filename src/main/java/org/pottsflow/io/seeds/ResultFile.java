package org.pottsflow.io.seeds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.FittedLabels;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.LabelValues;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.roi.RoiFile;
import org.pottsflow.io.roi.RoiSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * A file with a finished segmentation, or with touch-up strokes. Unlike seeds, its values are taken
 * as they are: 0 is nothing, and every other one counts.
 */
public final class ResultFile {
  private final Path file;
  private final SeedFile seeds;
  private final boolean shapes;

  public ResultFile(Path file) {
    this.file = file;
    seeds = new SeedFile(file);
    shapes =
        !Files.isDirectory(file)
            && FileBytes.open(file, bytes -> RoiFile.matches(bytes) || JsonSeeds.matches(bytes));
  }

  /**
   * What it holds for an image's chosen time point, or for all of them, by time point.
   *
   * @param instances whether each value, or each shape, is one object of label 1
   */
  public SortedMap<Integer, ImportedResult> read(
      ImageSource image, boolean allFrames, boolean instances, Consumer<Notice> warn) {
    image.requireRoomFor(2);
    List<Integer> held = seeds.frames(image.target());
    int frames = image.header().frames();
    if (frames > 1
        && (shapes
            ? allFrames && held.isEmpty()
            : held.size() != frames && (allFrames || !held.isEmpty()))) {
      throw new Refusal(
          Notice.of(
                  "it has "
                      + Math.max(1, held.size())
                      + " of the image's "
                      + frames
                      + " time points",
                  held.isEmpty() ? Remedy.CHOOSE_FRAME : Remedy.NONE)
              .about(file));
    }
    SortedMap<Integer, ImportedResult> results = new TreeMap<>();
    for (int frame :
        allFrames ? IntStream.range(0, frames).toArray() : new int[] {image.choice().frame()}) {
      TargetImage target = image.atFrame(frame).target();
      results.put(
          frame,
          !shapes
              ? fromValues(target, instances, warn)
              : held.isEmpty() || held.contains(frame)
                  ? fromShapes(target, instances, warn)
                  : ImportedResult.of(
                      target.grid(), new int[target.grid().size()], instances, List.of()));
    }
    return results;
  }

  /** Whether it says which time points of a series it is for. */
  public boolean namesTimePoints(ImageSource image) {
    return !seeds.frames(image.target()).isEmpty();
  }

  private ImportedResult fromValues(TargetImage target, boolean instances, Consumer<Notice> warn) {
    return seeds
        .picture()
        .decode(
            stored -> {
              Decoder decoder =
                  FittedLabels.of(stored, target, warning -> warn.accept(warning.about(file)));
              if (!decoder.layout().upright().sameSize(target.grid())) {
                throw new InputException(
                    "it is %s pixels, but the image is %s"
                        .formatted(
                            decoder.layout().upright().describe(), target.grid().describe()));
              }
              int[] values =
                  LabelValues.values(
                      decoder, decoder.layout().frames() > 1 ? target.metadata().frame() : 0);
              return ImportedResult.of(
                  target.grid(), values, instances, decoder.notes().coloredLabels());
            });
  }

  private ImportedResult fromShapes(TargetImage target, boolean instances, Consumer<Notice> warn) {
    if (instances && target.grid().isVolume()) {
      throw new Refusal(
          Notice.of(
                  "each of its shapes lies in one slice, and nothing says which ones form an object; give a label image")
              .about(file));
    }
    if (instances) {
      int[] numbers =
          FileBytes.open(
              file,
              bytes ->
                  RoiFile.matches(bytes)
                      ? RoiSeeds.numbers(RoiFile.read(bytes), target)
                      : JsonSeeds.numbers(bytes, target));
      return ImportedResult.of(target.grid(), numbers, true, List.of());
    }
    LabelMap map = seeds.read(new SeedRequest(target, null, Set.of(), warn)).map();
    return ImportedResult.of(
        target.grid(),
        IntStream.range(0, target.grid().size()).map(map::idAt).toArray(),
        false,
        map.labels());
  }
}
