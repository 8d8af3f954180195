package org.pottsflow.io.image;

import java.awt.Rectangle;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.CountingOrder;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.RegionDecoder;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.StatedSpacing;
import org.pottsflow.notice.Remedy;

/**
 * A folder of images whose names differ in one number. Flat ones are the slices of a stack, and
 * stacks are the time points of a series.
 */
final class NumberedSlices extends RegionDecoder {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private final SampleLayout one;
  private final boolean readsRegions;
  private final double white;

  NumberedSlices(Path folder) {
    otherFiles =
        FolderImage.filesIn(folder, 1, ImageFiles::isImage).stream()
            .sorted(CountingOrder.PATHS)
            .toList();
    warnOfGaps(numbers(otherFiles));
    Decoder first = ParsedFile.of(otherFiles.get(0)).decode(decoder -> decoder);
    one = first.layout();
    if (one.frames() > 1 || first.axisNames() == AxisNames.UNKNOWN) {
      throw refusal("its images are time series themselves, or have unnamed axes");
    }
    acquisition = first.acquisition();
    Grid grid = one.stored();
    if (grid.isVolume()) {
      layout = new SampleLayout(grid, otherFiles.size(), one.bands(), one.orientation());
      placement = first.placement();
    } else {
      Spacing h = grid.spacing();
      layout =
          one.withGrid(
              SampleLayout.largeGrid(
                  grid.width(),
                  grid.height(),
                  otherFiles.size(),
                  calibrate(new StatedSpacing(h.x(), h.y(), Double.NaN, h.unit()), true)));
    }
    storedAxes =
        Stream.concat(
                Stream.of(new ArrayAxis(grid.isVolume() ? 'T' : 'Z', otherFiles.size())),
                first.storedAxes().stream().filter(ArrayAxis::needsName))
            .toList();
    readsRegions = first.readsRegions();
    white = first.white();
    lossy = first.isLossy();
    noData = first.noData();
    notes = first.notes();
    printResolution = first.hasPrintResolution();
    warnings.addAll(first.warnings());
  }

  /** The one number in which the names differ. */
  private static List<BigInteger> numbers(List<Path> files) {
    List<String> names = files.stream().map(file -> String.valueOf(file.getFileName())).toList();
    if (names.size() < 2
        || names.stream().map(name -> NUMBER.matcher(name).replaceAll("0")).distinct().count()
            > 1) {
      throw refusal("is a folder without DICOM slices or numbered slices");
    }
    List<List<BigInteger>> all =
        names.stream()
            .map(
                name ->
                    NUMBER
                        .matcher(name)
                        .results()
                        .map(found -> new BigInteger(found.group()))
                        .toList())
            .toList();
    List<List<BigInteger>> varying =
        IntStream.range(0, all.get(0).size())
            .mapToObj(place -> all.stream().map(numbers -> numbers.get(place)).toList())
            .filter(numbers -> Set.copyOf(numbers).size() > 1)
            .toList();
    if (varying.size() != 1 || Set.copyOf(varying.get(0)).size() < names.size()) {
      throw refusal("its images make no stack, as no one number in their names counts them all");
    }
    return varying.get(0);
  }

  private static Refusal refusal(String cause) {
    return new Refusal(cause, Remedy.RUN_FOLDER);
  }

  private void warnOfGaps(List<BigInteger> numbers) {
    List<BigInteger> steps =
        IntStream.range(1, numbers.size())
            .mapToObj(k -> numbers.get(k).subtract(numbers.get(k - 1)))
            .toList();
    int widest = steps.indexOf(Collections.max(steps));
    if (Set.copyOf(steps).size() > 1) {
      warn(
          "its images' numbers jump from %s to %s, so some may be missing"
              .formatted(numbers.get(widest), numbers.get(widest + 1)));
    }
  }

  @Override
  public double white() {
    return white;
  }

  @Override
  public boolean readsRegions() {
    return readsRegions;
  }

  @Override
  public void decodeSlice(int slice, Sink sink) {
    decode(0, new Box(0, 0, slice, one.stored().width(), one.stored().height(), 1), null, sink);
  }

  @Override
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink) {
    if (one.stored().isVolume()) {
      send(frame, region, sink);
      return;
    }
    for (int z = 0; z < region.depth(); z++) {
      int slice = z;
      send(
          region.z() + z,
          new Box(region.x(), region.y(), 0, region.width(), region.height(), 1),
          (band, x, y, zero, values, count) -> sink.put(band, x, y, slice, values, count));
    }
  }

  private void send(int index, Box region, Sink sink) {
    ParsedFile.of(otherFiles.get(index))
        .decode(
            decoder -> {
              SampleLayout own = decoder.layout();
              if (!own.stored().sameSize(one.stored()) || !own.withGrid(one.stored()).equals(one)) {
                throw refusal(
                    "its size or type differs from that of "
                        + otherFiles.get(0).getFileName()
                        + ", so they make no stack");
              }
              if (decoder.readsRegions()) {
                decoder.decode(0, region, null, sink);
              } else {
                Sink clipped =
                    Rasters.clipping(
                        0,
                        0,
                        new Rectangle(region.x(), region.y(), region.width(), region.height()),
                        sink);
                decoder.decode(
                    0,
                    (band, x, y, z, values, count) -> {
                      if (z >= region.z() && z < region.endZ()) {
                        clipped.put(band, x, y, z - region.z(), values, count);
                      }
                    });
              }
              return own;
            });
  }
}
