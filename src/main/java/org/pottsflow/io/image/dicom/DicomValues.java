package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleType;

/**
 * The map from a DICOM file's stored numbers to their meaning, such as Hounsfield units or grays.
 */
final class DicomValues {
  /** A table of values. Numbers beyond it have its first or last one. */
  private record Table(double first, DoubleBuffer entries) {}

  private final DicomElements elements;
  private final int planes;
  private final @Nullable Table table;
  private final double[] realSlopes;
  private final double[] realIntercepts;

  DicomValues(DicomElements elements, int planes) throws IOException {
    this.elements = elements;
    this.planes = planes;
    realSlopes = elements.doubles(DicomTag.REAL_SLOPE);
    realIntercepts = elements.doubles(DicomTag.REAL_INTERCEPT);
    if (realSlopes.length != realIntercepts.length) {
      throw ReadErrors.damaged("a real-world mapping lacks its slope or its intercept");
    }
    table =
        elements.has(DicomTag.TABLE)
            ? modalityTable()
            : elements.has(DicomTag.REAL_TABLE) && isPlain(0) ? realTable() : null;
  }

  private Table modalityTable() throws IOException {
    ByteBuffer descriptor = elements.bytes(DicomTag.TABLE_DESCRIPTOR);
    int count =
        descriptor.limit() < 6
            ? Integer.MAX_VALUE
            : descriptor.getChar(0) == 0 ? 1 << 16 : descriptor.getChar(0);
    long length = elements.values(DicomTag.TABLE).get(0).length();
    if (length < count) {
      throw ReadErrors.damaged("its table of values is too short");
    }
    double[] entries =
        elements.numbers(
            DicomTag.TABLE, SampleType.Encoding.UNSIGNED, length < 2L * count ? 8 : 16);
    return new Table(asStored(descriptor.getChar(2)), DoubleBuffer.wrap(entries, 0, count));
  }

  private Table realTable() throws IOException {
    double[] entries = elements.doubles(DicomTag.REAL_TABLE);
    if (elements.values(DicomTag.REAL_TABLE).size() > 1 || entries.length == 0) {
      throw ReadErrors.unsupported(
          "DICOM with several tables of real-world values", "convert it to NIfTI");
    }
    return new Table(
        asStored(elements.unsignedShort(DicomTag.REAL_FIRST_MAPPED, 0)),
        DoubleBuffer.wrap(entries));
  }

  /** A word that is signed if the pixels are. */
  private int asStored(int word) throws IOException {
    return elements.unsignedShort(DicomTag.SIGNED, 0) == 1 ? (short) word : word;
  }

  /** What a user should know where the file offers several meanings. */
  Optional<String> doubt() throws IOException {
    if (!isPlain(0)
        && (elements.has(DicomTag.REAL_TABLE)
            || (realSlopes.length > 0
                && Math.abs(real(0).slope() / rescale(0).slope() - 1) > 1e-3))) {
      return Optional.of(
          "its values are rescaled as it states; its real-world mapping, which differs, is not applied");
    }
    return Optional.of("it has several real-world mappings of its values, and the first is applied")
        .filter(
            doubt ->
                realSlopes.length > 1
                    && realSlopes.length != planes
                    && Arrays.stream(realSlopes).distinct().count() > 1);
  }

  /** The map for a plane. A real-world mapping counts where there is no rescaling. */
  DoubleUnaryOperator of(int plane) throws IOException {
    Table values = table;
    if (values != null) {
      return stored ->
          values.entries.get(
              (int) Math.max(0, Math.min(values.entries.limit() - 1, stored - values.first)));
    }
    Rescale line = realSlopes.length > 0 && isPlain(plane) ? real(plane) : rescale(plane);
    return stored -> stored * line.slope() + line.intercept();
  }

  private boolean isPlain(int plane) throws IOException {
    return rescale(plane).equals(Rescale.NONE);
  }

  private Rescale real(int plane) {
    int index = realSlopes.length == planes ? plane : 0;
    return new Rescale(realSlopes[index], realIntercepts[index]);
  }

  private Rescale rescale(int plane) throws IOException {
    return elements.has(DicomTag.DOSE_SCALING)
        ? new Rescale(elements.decimal(DicomTag.DOSE_SCALING, 0, 0, 1), 0)
        : new Rescale(perPlane(DicomTag.SLOPE, plane, 1), perPlane(DicomTag.INTERCEPT, plane, 0));
  }

  /** An enhanced file repeats an element for each plane, after any that holds for all. */
  private double perPlane(int tag, int plane, double fallback) throws IOException {
    int spare = elements.values(tag).size() - planes;
    return elements.decimal(tag, spare >= 0 ? spare + plane : 0, 0, fallback);
  }
}
