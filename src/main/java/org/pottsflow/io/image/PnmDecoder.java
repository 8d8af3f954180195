package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/**
 * Decodes the Netpbm family: PBM, PGM and PPM as text or binary, PAM, and PFM. Binary rows are laid
 * out as in an uncompressed TIFF.
 *
 * <p>The JDK has no reader for it. The TwelveMonkeys plug-in rescales values to the full 8 or 16
 * bits, which changes 12-bit measurements and label ids; {@code LibraryReadersTest} shows this.
 */
final class PnmDecoder extends Decoder {
  private final FileBytes file;
  private final char variant;
  private final SampleType type;
  private final long dataOffset;
  private final double white;
  private long position = 2;

  PnmDecoder(FileBytes file) throws IOException {
    this.file = file;
    variant = (char) file.unsignedByte(1);
    KeyValueText header = new KeyValueText(variant == '7' ? pamHeader() : shortHeader());
    double max = header.number("MAXVAL", 0);
    int count = (int) header.number("DEPTH", "36F".indexOf(variant) >= 0 ? 3 : 1);
    boolean floats = variant == 'f' || variant == 'F';
    if (count < 1 || count > 0xFFFF || !(floats || (max >= 1 && max <= 0xFFFF))) {
      throw ReadErrors.damaged("its PNM header is not valid");
    }
    type =
        floats
            ? new SampleType(
                SampleType.Encoding.FLOAT,
                32,
                max < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
            : new SampleType(
                SampleType.Encoding.UNSIGNED,
                variant == '4' ? 1 : max < 256 ? 8 : 16,
                ByteOrder.BIG_ENDIAN);
    int bits = floats ? 32 : Integer.SIZE - Integer.numberOfLeadingZeros((int) max);
    String tuple = header.text("TUPLTYPE", count == 3 ? "RGB" : "");
    boolean alpha = tuple.endsWith("_ALPHA") && count > 1;
    PixelFormat colors =
        PixelFormat.of(
            tuple.startsWith("RGB") ? PixelFormat.Kind.RGB : PixelFormat.Kind.MEASURED,
            alpha ? count - 1 : count,
            bits);
    layout =
        SampleLayout.flat(
            (long) header.number("WIDTH", 0),
            (long) header.number("HEIGHT", 0),
            alpha ? colors.plusAlpha() : colors,
            floats ? Orientation.FLIPPED : Orientation.UPRIGHT);
    dataOffset = position;
    long samples = (long) layout.stored().width() * count;
    long length = (isText() ? samples : type.rowBytes(samples)) * layout.stored().height();
    file.require(dataOffset, length);
    white = floats ? layout.bands().white() : max;
    if (!isText()
        && file.size() > dataOffset + length + 2
        && file.text(dataOffset + length, 3).strip().startsWith("P")) {
      warn("it holds several pictures, and only the first is read");
    }
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    int width = layout.stored().width();
    int bands = layout.bands().count();
    byte[] row = new byte[type.rowBytes((long) width * bands)];
    double[] values = new double[width];
    Sink target = variant == '1' || variant == '4' ? inverted(sink) : sink;
    position = dataOffset;
    for (int y = 0; y < layout.stored().height(); y++) {
      if (isText()) {
        parseRow(ByteBuffer.wrap(row));
      } else {
        file.read(dataOffset + (long) y * row.length, row, 0, row.length);
      }
      type.sendRow(row, bands, y, values, width, target);
    }
  }

  @Override
  public double white() {
    return white;
  }

  /** A bitmap stores 1 for black. */
  private static Sink inverted(Sink sink) {
    return (band, x, y, z, values, count) -> {
      Arrays.setAll(values, i -> 1 - values[i]);
      sink.put(band, x, y, z, values, count);
    };
  }

  private boolean isText() {
    return variant <= '3';
  }

  private void parseRow(ByteBuffer row) throws IOException {
    while (row.hasRemaining()) {
      // A bitmap needs no space between its digits.
      double value = KeyValueText.parse(word(variant == '1' ? 1 : 20), -1);
      if (!(value >= 0 && value <= layout.bands().white() && value == Math.rint(value))) {
        throw ReadErrors.damaged("the value " + value + " is out of range");
      }
      if (type.bits() == 16) {
        row.put((byte) ((int) value >> 8));
      }
      row.put((byte) (int) value);
    }
  }

  /** The header of the older variants, rewritten with PAM's keywords. */
  private String shortHeader() throws IOException {
    String size = "WIDTH " + word(20) + "\nHEIGHT " + word(20);
    return size + "\nMAXVAL " + (variant == '1' || variant == '4' ? "1" : word(40));
  }

  private String pamHeader() throws IOException {
    StringBuilder text = new StringBuilder();
    for (String key = word(20); !key.equals("ENDHDR"); key = word(20)) {
      text.append(key).append(' ').append(word(40)).append('\n');
    }
    return text.toString();
  }

  /** The next word, and the one space after it. Comments run from # to the end of the line. */
  private String word(int maxLength) throws IOException {
    StringBuilder word = new StringBuilder();
    boolean comment = false;
    while (word.length() < maxLength) {
      int c = file.unsignedByte(position++);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (!comment && c > ' ') {
        word.append((char) c);
      } else if (!comment && !word.isEmpty()) {
        break;
      }
    }
    return word.toString();
  }
}
