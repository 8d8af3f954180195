package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Argb;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * The colours of a DICOM file with a palette.
 *
 * @param first the value that has the first colour
 */
record DicomPalette(int first, List<Integer> colors) {
  static DicomPalette of(DicomElements elements) throws IOException {
    ByteBuffer descriptor = elements.bytes(DicomTag.PALETTE_DESCRIPTOR);
    if (descriptor.limit() < 6 || !elements.has(DicomTag.RED_PALETTE)) {
      throw ReadErrors.unsupported("DICOM with a segmented or missing palette", "save it in RGB");
    }
    int count = descriptor.getChar(0) == 0 ? 1 << 16 : descriptor.getChar(0);
    int[] red = levels(elements.bytes(DicomTag.RED_PALETTE), count);
    int[] green = levels(elements.bytes(DicomTag.RED_PALETTE + 1), count);
    int[] blue = levels(elements.bytes(DicomTag.RED_PALETTE + 2), count);
    // Some files put levels of 8 bits into words, whatever their descriptor says.
    int shift =
        Stream.of(red, green, blue).flatMapToInt(Arrays::stream).allMatch(level -> level < 256)
            ? 0
            : 8;
    return new DicomPalette(
        elements.unsignedShort(DicomTag.SIGNED, 0) == 1
            ? descriptor.getShort(2)
            : descriptor.getChar(2),
        IntStream.range(0, count)
            .mapToObj(i -> Argb.opaque(red[i] >> shift, green[i] >> shift, blue[i] >> shift))
            .toList());
  }

  private static int[] levels(ByteBuffer table, int count) {
    if (table.limit() < count) {
      throw ReadErrors.damaged("its palette is too short");
    }
    boolean words = table.limit() >= 2 * count;
    return IntStream.range(0, count)
        .map(i -> words ? table.getChar(2 * i) : table.get(i) & 0xFF)
        .toArray();
  }

  /** Values beyond the palette have its first or last colour. */
  double indexOf(double value) {
    return Math.max(0, Math.min(colors.size() - 1, value - first));
  }
}
