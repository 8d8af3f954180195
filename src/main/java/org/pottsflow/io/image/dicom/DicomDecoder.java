package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Timing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Remedy;

/**
 * One DICOM file, in rescaled values such as Hounsfield units. ImageJ's reader mistakes fields
 * inside sequences for the image's own, and fills a truncated file with zeros.
 */
public final class DicomDecoder extends Decoder {
  private final DicomElements elements;
  private final DicomPlanes planes;
  private final DicomGeometry geometry;

  DicomDecoder(DicomPlanes planes) throws IOException {
    this.planes = planes;
    elements = planes.elements;
    boolean cine = elements.has(DicomTag.FRAME_TIME) || elements.has(DicomTag.FRAME_TIMES);
    int depth = cine ? 1 : planes.count;
    geometry = DicomGeometry.of(elements);
    Vector3 step =
        depth > 1 && elements.values(DicomTag.POSITION).size() == depth
            ? stepBetweenSlices(depth)
            : geometry.statedStep();
    Grid grid =
        SampleLayout.grid(
            planes.width, planes.height, depth, calibrate(geometry.spacing(step), depth > 1));
    layout = new SampleLayout(grid, planes.count / depth, planes.format, Orientation.UPRIGHT);
    lossy = planes.isLossy();
    acquisition = acquisition.withTiming(timing());
    placement = geometry.placement(step, grid.spacing());
    planes.values.doubt().ifPresent(this::warn);
    if (Double.isNaN(geometry.pixelWidth()) && elements.has(DicomTag.REGION_STEP_X)) {
      warn(
          "its regions of ultrasound have no one pixel size, so sizes are in pixels",
          Remedy.CALIBRATE);
    }
  }

  /** A slide or a mosaic is put together, unless the planes are wanted {@code asStored}. */
  public static Decoder of(FileBytes file, boolean asStored) throws IOException {
    DicomPlanes planes = new DicomPlanes(file);
    if (asStored) {
      return new DicomDecoder(planes);
    }
    return DicomKind.of(planes.elements) == DicomKind.SLIDE
        ? new DicomSlide(planes, List.of())
        : SiemensMosaic.of(new DicomDecoder(planes), planes.elements);
  }

  /** A recording states the time before each plane, or one for all. */
  private Timing timing() throws IOException {
    double[] times = new double[elements.has(DicomTag.FRAME_TIMES) ? layout.frames() : 0];
    for (int k = 1; k < times.length; k++) {
      times[k] = times[k - 1] + elements.decimal(DicomTag.FRAME_TIMES, 0, k, Double.NaN);
    }
    return Timing.at(times, "ms")
        .orElse(Timing.every(elements.decimal(DicomTag.FRAME_TIME, 0, 0, 0), "ms"));
  }

  @Override
  public void decode(int frame, Sink sink) {
    for (int z = 0; z < layout.stored().depth(); z++) {
      planes.send(frame + z, z, sink);
    }
  }

  private Vector3 stepBetweenSlices(int depth) throws IOException {
    Vector3 mean =
        elements
            .vector(DicomTag.POSITION, depth - 1, 0)
            .minus(geometry.position())
            .times(1.0 / (depth - 1));
    for (int z = 1; z < depth; z++) {
      Vector3 expected = geometry.position().plus(mean.times(z));
      if (!(elements.vector(DicomTag.POSITION, z, 0).minus(expected).length()
          < mean.length() / 4)) {
        throw ReadErrors.unsupported(
            "DICOM whose planes are not evenly spaced slices of one volume",
            "save one volume as TIFF");
      }
    }
    return mean;
  }
}
