package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/** The data elements of a DICOM file, up to its pixels. A tag is 0xGGGGEEEE. */
final class DicomElements {
  static final int PIXEL_DATA = 0x7FE00010;

  /** The type of each value of {@link #PIXEL_DATA} where the pixels are compressed. */
  static final String FRAGMENT = "fragment";

  private static final int TRANSFER_SYNTAX = 0x00020010;
  private static final int ITEM = 0xFFFEE000;
  private static final int ITEM_END = 0xFFFEE00D;
  private static final int SEQUENCE_END = 0xFFFEE0DD;
  private static final long UNDEFINED_LENGTH = 0xFFFFFFFFL;
  private static final int MAX_DEPTH = 32;

  /** A file's elements follow a preamble of 128 bytes and "DICM", which old files lack. */
  private static final int PREAMBLE = 128;

  /** The group that describes the file, and is always little-endian with explicit types. */
  private static final int META_GROUP = 2;

  /**
   * The shared and per-frame groups of an enhanced file, and their pixel measures, positions,
   * orientations and rescaling; tables and real-world mappings of values; regions of ultrasound;
   * and the places of tiles. Other sequences describe other things, such as an icon, with the same
   * tags.
   */
  private static final Set<Integer> IMAGE_SEQUENCES =
      Set.of(
          0x52009229,
          0x52009230,
          0x00289110,
          0x00209113,
          0x00209116,
          0x00289145,
          0x00283000,
          0x00409096,
          0x00186011,
          0x0048021A);

  private static final Set<String> LONG_TYPES =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  private final FileBytes file;
  private final Map<Integer, List<Value>> values = new HashMap<>();
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  /** Where an element's value lies, and its two-letter type if the file states it. */
  record Value(long offset, long length, String type) {}

  DicomElements(FileBytes file) throws IOException {
    this.file = file;
    position =
        file.size() >= PREAMBLE + 4 && file.text(PREAMBLE, 4).equals("DICM") ? PREAMBLE + 4 : 0;
    while (read(position, 2).getChar() == META_GROUP) {
      readElement(true, true, 0);
    }
    if (isDeflated()) {
      return;
    }
    if (syntax().equals("1.2.840.10008.1.2.2")) {
      order = ByteOrder.BIG_ENDIAN;
    }
    // Many files misstate whether their types are explicit, so detect it from the bytes.
    boolean explicit = file.text(position + 4, 2).matches("[A-Z]{2}");
    while (!has(PIXEL_DATA) && position < file.size()) {
      readElement(explicit, true, 0);
    }
  }

  String syntax() throws IOException {
    return text(TRANSFER_SYNTAX);
  }

  /** Of such a file, only the first group is read. */
  boolean isDeflated() throws IOException {
    return syntax().equals("1.2.840.10008.1.2.1.99");
  }

  FileBytes file() {
    return file;
  }

  /** The value of the pixels, in integers or floats, or its fragments; none without an image. */
  List<Value> pixels() {
    return values(has(PIXEL_DATA) ? PIXEL_DATA : DicomTag.FLOATS);
  }

  /** The binary numbers of all the occurrences of an element, one after the other. */
  double[] numbers(int tag, SampleType.Encoding encoding, int bits) throws IOException {
    SampleType type = new SampleType(encoding, bits, order);
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Value value : values(tag)) {
      ByteBuffer bytes = read(value.offset, value.length);
      IntStream.range(0, bytes.limit() / (bits / Byte.SIZE))
          .forEach(k -> numbers.add(type.value(type.raw(bytes, k))));
    }
    return numbers.build().toArray();
  }

  double[] doubles(int tag) throws IOException {
    return numbers(tag, SampleType.Encoding.FLOAT, Double.SIZE);
  }

  long unsignedInt(int tag, long fallback) throws IOException {
    return has(tag)
        ? Integer.toUnsignedLong(read(values(tag).get(0).offset, 4).getInt())
        : fallback;
  }

  /** Whether a word is among the values of the image's type. */
  boolean isOfType(String word) throws IOException {
    return Stream.of(text(DicomTag.IMAGE_TYPE).split("\\\\", -1))
        .map(String::strip)
        .anyMatch(word::equals);
  }

  ByteOrder order() {
    return order;
  }

  boolean has(int tag) {
    return values.containsKey(tag);
  }

  List<Value> values(int tag) {
    return values.getOrDefault(tag, List.of());
  }

  int unsignedShort(int tag, int fallback) throws IOException {
    return has(tag) ? read(values(tag).get(0).offset, 2).getChar() : fallback;
  }

  String text(int tag) throws IOException {
    return text(tag, 0);
  }

  /** One of the numbers in an occurrence of an element, or the fallback. */
  double decimal(int tag, int occurrence, int part, double fallback) throws IOException {
    String[] parts = text(tag, occurrence).split("\\\\", -1);
    return part < parts.length ? KeyValueText.parse(parts[part], fallback) : fallback;
  }

  /**
   * Three numbers of an occurrence of an element, from the given one on; NaN where they are
   * missing.
   */
  Vector3 vector(int tag, int occurrence, int first) throws IOException {
    return new Vector3(
        decimal(tag, occurrence, first, Double.NaN),
        decimal(tag, occurrence, first + 1, Double.NaN),
        decimal(tag, occurrence, first + 2, Double.NaN));
  }

  /** An element's bytes, in the file's order. */
  ByteBuffer bytes(int tag) throws IOException {
    return has(tag)
        ? read(values(tag).get(0).offset, values(tag).get(0).length)
        : ByteBuffer.allocate(0);
  }

  private ByteBuffer read(long offset, long length) throws IOException {
    return file.read(offset, length).order(order);
  }

  private String text(int tag, int occurrence) throws IOException {
    if (occurrence >= values(tag).size()) {
      return "";
    }
    Value value = values(tag).get(occurrence);
    return file.text(value.offset, value.length).trim();
  }

  /** Reads one element with all that it contains, and returns false at the end of its container. */
  private boolean readElement(boolean explicit, boolean keep, int depth) throws IOException {
    ByteBuffer header = read(position, 8);
    int tag = header.getChar(0) << 16 | header.getChar(2);
    String type = explicit && tag >>> 16 != 0xFFFE ? file.text(position + 4, 2) : "";
    long length = type.isEmpty() ? Integer.toUnsignedLong(header.getInt(4)) : header.getChar(6);
    position += 8;
    if (LONG_TYPES.contains(type)) {
      length = Integer.toUnsignedLong(read(position, 4).getInt());
      position += 4;
    }
    if (tag == ITEM_END || tag == SEQUENCE_END) {
      return false;
    }
    if (tag == PIXEL_DATA && depth == 0 && length == UNDEFINED_LENGTH) {
      values.put(tag, readFragments());
      return true;
    }
    boolean keepContent = keep && (tag == ITEM || IMAGE_SEQUENCES.contains(tag));
    if (length == UNDEFINED_LENGTH || keepContent) {
      readContent(length, explicit && !type.equals("UN"), keepContent, depth + 1);
    } else {
      file.require(position, length);
      if (keep && length > 0) {
        values
            .computeIfAbsent(tag, key -> new ArrayList<>())
            .add(new Value(position, length, type));
      }
      position += length;
    }
    return true;
  }

  /** Compressed pixels are items: a table of offsets, and then the fragments. */
  private List<Value> readFragments() throws IOException {
    List<Value> items = new ArrayList<>();
    for (ByteBuffer item = read(position, 8);
        item.getChar(2) == (ITEM & 0xFFFF);
        item = read(position, 8)) {
      long length = Integer.toUnsignedLong(item.getInt(4));
      file.require(position + 8, length);
      items.add(new Value(position + 8, length, FRAGMENT));
      position += 8 + length;
    }
    if (items.size() < 2) {
      throw ReadErrors.damaged("its compressed pixels are missing");
    }
    return items.subList(1, items.size());
  }

  private void readContent(long length, boolean explicit, boolean keep, int depth)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw ReadErrors.damaged("its DICOM sequences are nested too deeply");
    }
    long end = length == UNDEFINED_LENGTH ? Long.MAX_VALUE : position + length;
    boolean open = true;
    while (open && position < end) {
      open = readElement(explicit, keep, depth);
    }
  }
}
