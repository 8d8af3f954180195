package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.Orientation;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/**
 * Uncompressed DICOM, in rescaled values such as Hounsfield units. ImageJ's reader mistakes fields
 * inside sequences for the image's own, and fills a truncated file with zeros.
 */
public final class DicomDecoder implements Decoder {
  private static final int SLICE_THICKNESS = 0x00180050;
  private static final int SLICE_SPACING = 0x00180088;
  private static final int FRAME_TIME = 0x00181063;
  private static final int FRAME_TIMES = 0x00181065;
  private static final int IMAGER_SPACING = 0x00181164;
  private static final int POSITION = 0x00200032;
  private static final int SAMPLES = 0x00280002;
  private static final int PHOTOMETRIC = 0x00280004;
  private static final int PLANAR = 0x00280006;
  private static final int PLANE_COUNT = 0x00280008; // "Number of Frames" in the standard
  private static final int ROWS = 0x00280010;
  private static final int COLUMNS = 0x00280011;
  private static final int PIXEL_SPACING = 0x00280030;
  private static final int BITS_ALLOCATED = 0x00280100;
  private static final int BITS_STORED = 0x00280101;
  private static final int HIGH_BIT = 0x00280102;
  private static final int SIGNED = 0x00280103;
  private static final int INTERCEPT = 0x00281052;
  private static final int SLOPE = 0x00281053;
  private static final int DOSE_OFFSETS = 0x3004000C;

  private final FileBytes file;
  private final DicomElements elements;
  private final DicomElements.Value pixels;

  /** The word that a sample occupies, and the number that lies in it above {@link #lowBit}. */
  private final SampleType word;

  private final SampleType number;
  private final int lowBit;
  private final SampleLayout layout;

  public DicomDecoder(FileBytes file) throws IOException {
    this.file = file;
    elements = new DicomElements(file);
    pixels = elements.values(DicomElements.PIXEL_DATA).get(0);
    int allocated = elements.unsignedShort(BITS_ALLOCATED, 0);
    int stored = elements.unsignedShort(BITS_STORED, allocated);
    lowBit = elements.unsignedShort(HIGH_BIT, stored - 1) + 1 - stored;
    int samples = elements.unsignedShort(SAMPLES, 1);
    String colors = elements.text(PHOTOMETRIC);
    if (allocated == 8 && elements.order() == ByteOrder.BIG_ENDIAN && pixels.type().equals("OW")) {
      throw ReadErrors.unsupported("8-bit DICOM in big-endian words");
    }
    if (!Set.of(8, 16, 32).contains(allocated) || lowBit < 0 || lowBit + stored > allocated) {
      throw ReadErrors.unsupported("DICOM with " + stored + " bits packed into " + allocated);
    }
    if (!(samples == 1 && colors.matches("(MONOCHROME[12])?"))
        && !(samples == 3 && colors.equals("RGB"))) {
      throw ReadErrors.unsupported("DICOM in " + colors + " with " + samples + " samples");
    }
    word = new SampleType(SampleType.Encoding.UNSIGNED, allocated, elements.order());
    boolean signed = elements.unsignedShort(SIGNED, 0) == 1;
    number =
        new SampleType(signed ? SampleType.Encoding.SIGNED : word.encoding(), stored, word.order());
    int planes = Math.max(1, (int) elements.decimal(PLANE_COUNT, 0, 0, 1));
    boolean cine = elements.has(FRAME_TIME) || elements.has(FRAME_TIMES);
    int depth = cine ? 1 : planes;
    Grid grid =
        SampleLayout.grid(
            elements.unsignedShort(COLUMNS, 0),
            elements.unsignedShort(ROWS, 0),
            depth,
            spacing(depth));
    layout =
        new SampleLayout(
            grid, planes / depth, PixelFormat.greyOrRgb(samples, stored), Orientation.UPRIGHT);
    if ((double) grid.sliceSize() * planes * samples * allocated / 8 > pixels.length()) {
      throw ReadErrors.truncated();
    }
  }

  @Override
  public SampleLayout layout() {
    return layout;
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    Grid grid = layout.stored();
    int samples = layout.bands().count();
    int interleaved = elements.unsignedShort(PLANAR, 0) == 1 ? 1 : samples;
    byte[] row = new byte[word.rowBytes((long) grid.width() * interleaved)];
    double[] values = new double[grid.width()];
    long rowsPerPlane = (long) grid.height() * samples / interleaved;
    for (int z = 0; z < grid.depth(); z++) {
      int slice = z;
      int plane = frame + z;
      Rescale rescale = new Rescale(perPlane(SLOPE, plane, 1), perPlane(INTERCEPT, plane, 0));
      for (int line = 0; line < rowsPerPlane; line++) {
        int firstBand = line / grid.height();
        file.read(pixels.offset() + (plane * rowsPerPlane + line) * row.length, row, 0, row.length);
        word.sendRow(
            row,
            interleaved,
            line % grid.height(),
            values,
            grid.width(),
            (band, x, y, zero, words, count) -> {
              Arrays.setAll(
                  words,
                  i -> number.value((long) words[i] >> lowBit & ((1L << number.bits()) - 1)));
              rescale.apply(words, count);
              sink.put(firstBand + band, x, y, slice, words, count);
            });
      }
    }
  }

  /** An enhanced file repeats an element for each plane, after any that holds for all. */
  private double perPlane(int tag, int plane, double fallback) throws IOException {
    int spare = elements.values(tag).size() - layout.frames() * layout.stored().depth();
    return elements.decimal(tag, spare >= 0 ? spare + plane : 0, 0, fallback);
  }

  /** DICOM gives the distance between rows first. */
  private Spacing spacing(int depth) throws IOException {
    int tag = elements.has(PIXEL_SPACING) ? PIXEL_SPACING : IMAGER_SPACING;
    double thickness = elements.decimal(SLICE_THICKNESS, 0, 0, Double.NaN);
    double doseStep =
        elements.decimal(DOSE_OFFSETS, 0, 1, Double.NaN) - elements.decimal(DOSE_OFFSETS, 0, 0, 0);
    double z =
        depth > 1 && elements.values(POSITION).size() == depth
            ? distanceBetweenSlices(depth)
            : Math.abs(
                elements.decimal(
                    SLICE_SPACING, 0, 0, Double.isNaN(doseStep) ? thickness : doseStep));
    return SampleLayout.spacing(
        elements.decimal(tag, 0, 1, Double.NaN),
        elements.decimal(tag, 0, 0, Double.NaN),
        z,
        "mm",
        depth > 1);
  }

  private double distanceBetweenSlices(int depth) throws IOException {
    double step = distanceFromFirst(depth - 1) / (depth - 1);
    for (int z = 1; z < depth; z++) {
      if (!(Math.abs(distanceFromFirst(z) - z * step) < step / 4)) {
        throw ReadErrors.unsupported(
            "DICOM whose planes are not evenly spaced slices of one volume",
            "save one volume as TIFF");
      }
    }
    return step;
  }

  private double distanceFromFirst(int plane) throws IOException {
    double distance = 0;
    for (int axis = 0; axis < 3; axis++) {
      distance =
          Math.hypot(
              distance,
              elements.decimal(POSITION, plane, axis, 0) - elements.decimal(POSITION, 0, axis, 0));
    }
    return distance;
  }
}
