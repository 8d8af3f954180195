package org.pottsflow.io.image.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/** NIfTI-1 and NIfTI-2 in one file, with or without gzip. */
public final class NiftiDecoder extends Decoder {
  private static final int RGB = 128;
  private static final int RGBA = 2304;
  private static final int COMMENT = 6;

  /** The header's extensions are searched this far for the names of labels. */
  private static final int START_BYTES = 1 << 20;

  private final ByteSource source;
  private final NiftiHeader header;
  private final RawArray array;

  public NiftiDecoder(FileBytes file) throws IOException {
    source = new ByteSource(file, 0, file.unsignedByte(0) == 0x1F);
    header = new NiftiHeader(source.read(bytes -> bytes.readNBytes(NiftiHeader.SECOND_LENGTH)));
    notes =
        comment(
            source.read(
                bytes -> bytes.readNBytes((int) Math.min(START_BYTES, header.dataOffset()))));
    // As in ITK, a file that names no unit is in millimetres. Our labels of a NRRD name it where
    // ITK does not look.
    String noted = notes.text("unit", "");
    int colors = header.dataType() == RGB ? 3 : header.dataType() == RGBA ? 4 : 1;
    List<ArrayAxis> axes = new ArrayList<>(List.of(new ArrayAxis('C', colors)));
    IntStream.range(0, 7)
        .forEach(k -> axes.add(new ArrayAxis("XYZTCCC".charAt(k), header.size(k + 1))));
    array = new RawArray(axes, sampleType(), colors > 1 ? Rescale.NONE : header.rescale());
    SampleLayout plain =
        ArrayAxis.layout(
            axes,
            calibrate(header.spacing(noted.isEmpty() ? "mm" : noted), header.size(3) > 1),
            colors > 1 ? PixelFormat.Kind.RGB : PixelFormat.Kind.MEASURED,
            array.type().rangeBits());
    layout =
        colors < 4
            ? plain
            : new SampleLayout(
                plain.stored(),
                plain.frames(),
                PixelFormat.greyOrRgb(3, 8).plusAlpha(),
                plain.orientation());
    source.require(header.dataOffset() + array.bytes());
    placement =
        header
            .placement(layout.stored().spacing())
            .map(place -> noted.isEmpty() ? place : place.withIgnoredUnit());
    storedAxes = ArrayAxis.inOrder(colors > 1 ? "TZYXC" : "CTZYX", layout);
    acquisition = acquisition.withTiming(header.timing());
  }

  /** Whether a file that is compressed with gzip holds a NIfTI header. */
  public static boolean isCompressedNifti(FileBytes file) throws IOException {
    byte[] start = new ByteSource(file, 0, true).read(bytes -> bytes.readNBytes(Integer.BYTES));
    int length = start.length < Integer.BYTES ? 0 : ByteBuffer.wrap(start).getInt();
    return IntStream.of(length, Integer.reverseBytes(length))
        .anyMatch(n -> n == NiftiHeader.FIRST_LENGTH || n == NiftiHeader.SECOND_LENGTH);
  }

  private SampleType sampleType() {
    int code = header.dataType();
    SampleType.Encoding encoding =
        switch (code) {
          case 2, 512, 768, 1280, RGB, RGBA -> SampleType.Encoding.UNSIGNED;
          case 256, 4, 8, 1024 -> SampleType.Encoding.SIGNED;
          case 16, 64 -> SampleType.Encoding.FLOAT;
          default ->
              throw ReadErrors.unsupported(
                  "NIfTI of data type " + code, "save it as integers or floats");
        };
    int bits =
        switch (code) {
          case 4, 512 -> 16;
          case 8, 768, 16 -> 32;
          case 1024, 1280, 64 -> 64;
          default -> 8;
        };
    return new SampleType(encoding, bits, header.order());
  }

  /** Our own label files name their labels in a first extension, which is a comment. */
  private KeyValueText comment(byte[] start) {
    int at = header.length() + 4;
    ByteBuffer bytes = ByteBuffer.wrap(start).order(header.order());
    if (start.length < at + 8 || start[at - 4] == 0 || bytes.getInt(at + 4) != COMMENT) {
      return KeyValueText.NONE;
    }
    int length = Math.max(0, Math.min(bytes.getInt(at), start.length - at) - 8);
    return new KeyValueText(
        new String(start, at + 8, Math.min(length, start.length - at - 8), US_ASCII)
            .replace("\0", ""));
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    array.decode(source, header.dataOffset(), frame, sink);
  }
}
