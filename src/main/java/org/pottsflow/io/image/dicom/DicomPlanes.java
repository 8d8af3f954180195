package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.JpegSamples;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/** The planes of one DICOM file, in their {@link DicomValues}. */
final class DicomPlanes {
  final DicomElements elements;
  final int width;
  final int height;
  final int count;
  final PixelFormat format;
  final DicomValues values;
  private final DicomPixels pixels;
  private final @Nullable DicomPalette palette;
  private final boolean lumaAndChroma;

  /** The number that lies in a sample's word, above {@link #lowBit}. */
  private final SampleType number;

  private final int lowBit;

  DicomPlanes(FileBytes file) throws IOException {
    elements = new DicomElements(file);
    DicomKind kind = DicomKind.of(elements);
    kind.requireReadable();
    boolean floats = kind == DicomKind.FLOAT_MAP;
    int allocated = elements.unsignedShort(DicomTag.BITS_ALLOCATED, 0);
    int stored = floats ? Float.SIZE : elements.unsignedShort(DicomTag.BITS_STORED, allocated);
    lowBit = floats ? 0 : elements.unsignedShort(DicomTag.HIGH_BIT, stored - 1) + 1 - stored;
    if (!Set.of(8, 16, 32).contains(allocated) || lowBit < 0 || lowBit + stored > allocated) {
      throw ReadErrors.unsupported("DICOM with " + stored + " bits packed into " + allocated);
    }
    boolean signed = elements.unsignedShort(DicomTag.SIGNED, 0) == 1;
    number =
        new SampleType(
            floats
                ? SampleType.Encoding.FLOAT
                : signed ? SampleType.Encoding.SIGNED : SampleType.Encoding.UNSIGNED,
            stored,
            elements.order());
    Grid plane =
        SampleLayout.grid(
            elements.unsignedShort(DicomTag.COLUMNS, 0),
            elements.unsignedShort(DicomTag.ROWS, 0),
            1,
            Spacing.PIXELS);
    width = plane.width();
    height = plane.height();
    count = Math.max(1, (int) elements.decimal(DicomTag.PLANE_COUNT, 0, 0, 1));
    pixels = new DicomPixels(file, elements, count);
    int samples = elements.unsignedShort(DicomTag.SAMPLES, 1);
    String colors = elements.text(DicomTag.PHOTOMETRIC);
    lumaAndChroma = colors.matches("YBR_FULL(_422)?") && stored == 8;
    // JPEG 2000 undoes its own two transforms of colour.
    if (!(samples == 1 && colors.matches("(MONOCHROME[12]|PALETTE COLOR)?"))
        && !(samples == 3 && (lumaAndChroma || colors.matches("RGB|YBR_[IR]CT")))) {
      throw ReadErrors.unsupported("DICOM in " + colors + " with " + samples + " samples");
    }
    palette = colors.startsWith("PALETTE") ? DicomPalette.of(elements) : null;
    format =
        palette == null
            ? PixelFormat.greyOrRgb(samples, stored)
            : PixelFormat.indexed(palette.colors());
    values = new DicomValues(elements, count);
  }

  boolean isLossy() {
    return pixels.isLossy();
  }

  /** Sends a plane as a slice. */
  void send(int plane, int slice, Decoder.Sink sink) {
    int[] words = elements.file().run(open -> pixels.plane(plane));
    DoubleUnaryOperator meaning =
        palette == null ? elements.file().run(open -> values.of(plane)) : palette::indexOf;
    int samples = format.count();
    if (lumaAndChroma) {
      JpegSamples.yccToRgb(words, width * height, samples);
    }
    double[] row = new double[width];
    long mask = (1L << number.bits()) - 1;
    for (int y = 0; y < height; y++) {
      for (int band = 0; band < samples; band++) {
        int start = y * width * samples + band;
        Arrays.setAll(
            row,
            x ->
                meaning.applyAsDouble(
                    number.value(
                        Integer.toUnsignedLong(words[start + x * samples]) >> lowBit & mask)));
        sink.put(band, 0, y, slice, row, width);
      }
    }
  }
}
