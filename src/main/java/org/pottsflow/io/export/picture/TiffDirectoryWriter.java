package org.pottsflow.io.export.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** The tags of one page of a little-endian TIFF or BigTIFF. */
final class TiffDirectoryWriter {
  /** The largest numerator or denominator that every reader reads as positive. */
  static final int MAX_TERM = Integer.MAX_VALUE;

  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;
  private static final int LONG8 = 16;

  private record Field(int type, int count, ByteBuffer values) {}

  private final Map<Integer, Field> fields = new TreeMap<>();

  /** The bytes of an offset, and of a field's count. */
  private final int word;

  TiffDirectoryWriter(boolean big) {
    word = big ? Long.BYTES : Integer.BYTES;
  }

  /** A view in the file's byte order, the only one in which Pillow reads 32-bit ids. */
  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  void bytes(int tag, byte[] values) {
    fields.put(tag, new Field(BYTE, values.length, ByteBuffer.wrap(values)));
  }

  void undefined(int tag, byte[] values) {
    fields.put(tag, new Field(UNDEFINED, values.length, ByteBuffer.wrap(values)));
  }

  void ascii(int tag, String text) {
    ByteBuffer values = ByteBuffer.wrap((text + '\0').getBytes(StandardCharsets.US_ASCII));
    fields.put(tag, new Field(ASCII, values.capacity(), values));
  }

  void shorts(int tag, int... values) {
    ByteBuffer packed = littleEndian(new byte[2 * values.length]);
    for (int value : values) {
      packed.putShort((short) value);
    }
    fields.put(tag, new Field(SHORT, values.length, packed));
  }

  void longs(int tag, long... values) {
    ByteBuffer packed = littleEndian(new byte[4 * values.length]);
    for (long value : values) {
      packed.putInt((int) value);
    }
    fields.put(tag, new Field(LONG, values.length, packed));
  }

  /** Values of 64 bits, which only a BigTIFF has. */
  void offsets(int tag, long[] values) {
    ByteBuffer packed = littleEndian(new byte[Long.BYTES * values.length]);
    packed.asLongBuffer().put(values);
    fields.put(tag, new Field(LONG8, values.length, packed));
  }

  /** Stores the last convergent of the value's continued fraction whose terms fit. */
  void rational(int tag, double value) {
    double[] earlier = {0, 1};
    double[] best = {1, 0};
    for (double rest = value; ; rest = 1 / (rest - Math.floor(rest))) {
      double whole = Math.floor(rest);
      double[] next = {whole * best[0] + earlier[0], whole * best[1] + earlier[1]};
      if (!(next[0] <= MAX_TERM && next[1] <= MAX_TERM)) {
        break;
      }
      earlier = best;
      best = next;
    }
    ByteBuffer terms = littleEndian(new byte[8]).putInt((int) best[0]).putInt((int) best[1]);
    fields.put(tag, new Field(RATIONAL, 1, terms));
  }

  /** The length of {@link #encode}, which does not depend on the directory's offset. */
  int size() {
    return tableSize() + fields.values().stream().mapToInt(this::spill).sum();
  }

  /** The table, followed by the values that do not fit in it, for the given offset in the file. */
  byte[] encode(long offset, long nextDirectory) {
    byte[] bytes = new byte[size()];
    ByteBuffer out = littleEndian(bytes);
    put(out, fields.size(), countBytes());
    int spilled = tableSize();
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type);
      put(out, field.count, word);
      int place = spill(field) == 0 ? out.position() : spilled;
      put(out, spill(field) == 0 ? 0 : offset + spilled, word);
      out.put(place, field.values, 0, field.values.capacity());
      spilled += spill(field);
    }
    put(out, nextDirectory, word);
    return bytes;
  }

  private static void put(ByteBuffer out, long value, int bytes) {
    for (int k = 0; k < bytes; k++) {
      out.put((byte) (value >> (Byte.SIZE * k)));
    }
  }

  private int countBytes() {
    return word == Long.BYTES ? Long.BYTES : Short.BYTES;
  }

  private int tableSize() {
    return countBytes() + (4 + 2 * word) * fields.size() + word;
  }

  /** Values longer than an offset are stored after the table, each at an even offset. */
  private int spill(Field field) {
    int length = field.values.capacity();
    return length <= word ? 0 : length + length % 2;
  }
}
