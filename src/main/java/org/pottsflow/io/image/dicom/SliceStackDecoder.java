package org.pottsflow.io.image.dicom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.SampleLayout;

/**
 * DICOM files of one plane each as a volume, ordered by their position along the planes' normal.
 * Files at the same position are time points, in the order of their instance numbers.
 */
final class SliceStackDecoder extends Decoder {
  /** Closer planes than this, in millimetres, are at the same position. */
  private static final double SAME_POSITION = 1e-3;

  /** The share by which the distances between planes may differ, as positions are rounded. */
  private static final double UNEVENNESS = 0.05;

  /** The share of a step by which a plane may lie off an even stack. */
  private static final double MOST_DRIFT = 0.25;

  /** By slice and time point. */
  private final List<List<DicomSlice>> planes = new ArrayList<>();

  /** The slices come in the order of their instance numbers. */
  SliceStackDecoder(List<DicomSlice> slices) {
    Vector3 normal = slices.get(0).geometry().normal();
    ToDoubleFunction<DicomSlice> height = slice -> slice.geometry().position().dot(normal);
    boolean placed = slices.stream().mapToDouble(height).allMatch(Double::isFinite);
    if (placed) {
      stack(slices, height);
    } else {
      slices.forEach(slice -> planes.add(List.of(slice)));
      warn(
          "its slices do not give their positions, so they are in the order of their instance numbers");
    }
    int depth = planes.size();
    DicomGeometry geometry = planes.get(0).get(0).geometry();
    Vector3 step =
        placed && depth > 1
            ? planes
                .get(depth - 1)
                .get(0)
                .geometry()
                .position()
                .minus(geometry.position())
                .times(1.0 / (depth - 1))
            : geometry.statedStep();
    Decoder first =
        FileBytes.open(planes.get(0).get(0).file(), bytes -> DicomDecoder.of(bytes, true));
    SampleLayout one = first.layout();
    warnings.addAll(first.warnings());
    Grid grid =
        SampleLayout.grid(
            one.stored().width(),
            one.stored().height(),
            depth,
            calibrate(geometry.spacing(step), depth > 1));
    layout = new SampleLayout(grid, planes.get(0).size(), one.bands(), Orientation.UPRIGHT);
    placement = geometry.placement(step, grid.spacing());
    if (placed && depth > 1) {
      warnIfUneven(step, normal);
    }
  }

  private void stack(List<DicomSlice> slices, ToDoubleFunction<DicomSlice> height) {

    double last = Double.NaN;
    for (DicomSlice slice : slices.stream().sorted(Comparator.comparingDouble(height)).toList()) {
      double gap = height.applyAsDouble(slice) - last;
      if (!(gap < SAME_POSITION)) {
        planes.add(new ArrayList<>());
      }

      planes.get(planes.size() - 1).add(slice);
      last = height.applyAsDouble(slice);
    }
    planes.forEach(times -> times.sort(Comparator.comparingDouble(DicomSlice::instance)));
    List<DicomSlice> most = Collections.max(planes, Comparator.comparingInt(List::size));
    if (planes.stream().anyMatch(times -> times.size() < most.size())) {
      throw new InputException(
          "%s and %s are slices at the same position, but other positions have fewer; remove any duplicates"
              .formatted(most.get(0).file().getFileName(), most.get(1).file().getFileName()));
    }
  }

  private void warnIfUneven(Vector3 step, Vector3 normal) {
    List<Vector3> at = planes.stream().map(times -> times.get(0).geometry().position()).toList();
    DoubleSummaryStatistics gaps =
        IntStream.range(1, at.size())
            .mapToDouble(z -> at.get(z).minus(at.get(z - 1)).dot(normal))
            .summaryStatistics();
    double off =
        IntStream.range(0, at.size())
            .mapToDouble(z -> at.get(z).minus(at.get(0)).minus(step.times(z)).length())
            .max()
            .orElseThrow();
    if (gaps.getMax() > (1 + UNEVENNESS) * gaps.getMin() || off > MOST_DRIFT * step.length()) {
      warn(
          String.format(
              Locale.ROOT,
              "its slices are not evenly spaced, but %.4g to %.4g mm apart, so some may be missing; their mean spacing is used, so labels lie up to %.3g mm from their slices, and volumes will be inexact",
              gaps.getMin(),
              gaps.getMax(),
              off));
    }
  }

  @Override
  public void decode(int frame, Sink sink) {
    for (int z = 0; z < planes.size(); z++) {
      int slice = z;
      FileBytes.open(
          planes.get(z).get(frame).file(),
          bytes -> {
            Decoder decoder = DicomDecoder.of(bytes, true);
            PixelFormat own = decoder.layout().bands();
            if (own.count() != layout.bands().count()
                || !own.palette().equals(layout.bands().palette())) {
              throw new InputException("its colours differ from those of the series' first slice");
            }
            decoder.decode(
                0, (band, x, y, zero, values, count) -> sink.put(band, x, y, slice, values, count));
            return true;
          });
    }
  }
}
