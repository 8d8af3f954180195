package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Timing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.JpegSamples;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/**
 * One DICOM file, in rescaled values such as Hounsfield units. ImageJ's reader mistakes fields
 * inside sequences for the image's own, and fills a truncated file with zeros.
 */
public final class DicomDecoder extends Decoder {
  private final DicomElements elements;
  private final DicomPixels pixels;
  private final DicomGeometry geometry;
  private final @Nullable DicomPalette palette;
  private final boolean lumaAndChroma;

  /** The number that lies in a sample's word, above {@link #lowBit}. */
  private final SampleType number;

  private final int lowBit;

  public DicomDecoder(FileBytes file) throws IOException {
    elements = new DicomElements(file);
    if (!elements.has(DicomElements.PIXEL_DATA)) {
      throw new InputException("this DICOM file is incomplete, or holds no image of integers");
    }
    int allocated = elements.unsignedShort(DicomTag.BITS_ALLOCATED, 0);
    int stored = elements.unsignedShort(DicomTag.BITS_STORED, allocated);
    lowBit = elements.unsignedShort(DicomTag.HIGH_BIT, stored - 1) + 1 - stored;
    if (!Set.of(8, 16, 32).contains(allocated) || lowBit < 0 || lowBit + stored > allocated) {
      throw ReadErrors.unsupported("DICOM with " + stored + " bits packed into " + allocated);
    }
    boolean signed = elements.unsignedShort(DicomTag.SIGNED, 0) == 1;
    number =
        new SampleType(
            signed ? SampleType.Encoding.SIGNED : SampleType.Encoding.UNSIGNED,
            stored,
            elements.order());

    int planes = Math.max(1, (int) elements.decimal(DicomTag.PLANE_COUNT, 0, 0, 1));
    boolean cine = elements.has(DicomTag.FRAME_TIME) || elements.has(DicomTag.FRAME_TIMES);
    int depth = cine ? 1 : planes;
    geometry = DicomGeometry.of(elements);
    Vector3 step =
        depth > 1 && elements.values(DicomTag.POSITION).size() == depth
            ? stepBetweenSlices(depth)
            : geometry.statedStep();
    Grid grid =
        SampleLayout.grid(
            elements.unsignedShort(DicomTag.COLUMNS, 0),
            elements.unsignedShort(DicomTag.ROWS, 0),
            depth,
            calibrate(geometry.spacing(step), depth > 1));
    pixels = new DicomPixels(file, elements, planes);

    int samples = elements.unsignedShort(DicomTag.SAMPLES, 1);
    String colors = elements.text(DicomTag.PHOTOMETRIC);
    lumaAndChroma = colors.matches("YBR_FULL(_422)?") && stored == 8;
    if (!(samples == 1 && colors.matches("(MONOCHROME[12]|PALETTE COLOR)?"))
        && !(samples == 3 && (lumaAndChroma || colors.equals("RGB")))) {
      throw ReadErrors.unsupported("DICOM in " + colors + " with " + samples + " samples");
    }
    palette = colors.startsWith("PALETTE") ? DicomPalette.of(elements) : null;
    layout =
        new SampleLayout(
            grid,
            planes / depth,
            palette == null
                ? PixelFormat.greyOrRgb(samples, stored)
                : PixelFormat.indexed(palette.colors()),
            Orientation.UPRIGHT);
    lossy = pixels.isLossy();
    acquisition = acquisition.withTiming(timing());
    placement = geometry.placement(step, grid.spacing());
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
  public void decode(int frame, Sink sink) throws IOException {
    Grid grid = layout.stored();
    int samples = layout.bands().count();
    double[] values = new double[grid.width()];
    for (int z = 0; z < grid.depth(); z++) {
      int plane = frame + z;
      Rescale rescale =
          palette == null
              ? new Rescale(
                  perPlane(DicomTag.SLOPE, plane, 1), perPlane(DicomTag.INTERCEPT, plane, 0))
              : Rescale.NONE;
      int[] words = pixels.plane(plane);
      if (lumaAndChroma) {
        JpegSamples.yccToRgb(words, grid.sliceSize(), samples);
      }
      for (int y = 0; y < grid.height(); y++) {
        for (int band = 0; band < samples; band++) {
          int start = y * grid.width() * samples + band;
          Arrays.setAll(values, x -> valueOf(words[start + x * samples]));
          rescale.apply(values, values.length);
          sink.put(band, 0, y, z, values, values.length);
        }
      }
    }
  }

  private double valueOf(int word) {
    double value =
        number.value(Integer.toUnsignedLong(word) >> lowBit & ((1L << number.bits()) - 1));
    return palette == null ? value : palette.indexOf(value);
  }

  /** An enhanced file repeats an element for each plane, after any that holds for all. */
  private double perPlane(int tag, int plane, double fallback) throws IOException {
    int spare = elements.values(tag).size() - layout.frames() * layout.stored().depth();
    return elements.decimal(tag, spare >= 0 ? spare + plane : 0, 0, fallback);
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
