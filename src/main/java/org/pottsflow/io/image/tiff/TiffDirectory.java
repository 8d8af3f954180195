package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/**
 * The fields of one page of a TIFF or BigTIFF, or of an EXIF block. The libraries' parsers stop
 * silently where a file is truncated, which would lose the last slices of a stack.
 */
final class TiffDirectory {
  private static final int MAX_PAGES = 1 << 20;
  private static final int MAX_CHILDREN = 64;
  private static final int RATIONAL = 5;
  private static final int FLOAT = 11;
  private static final int DOUBLE = 12;

  /** The bytes of one value, by the number of its type. */
  private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final Container container;
  private final int index;
  private final Map<Integer, Field> fields = new HashMap<>();
  private final long next;

  private record Field(int type, long count, long offset) {}

  /** Offsets count from {@code base}, and take {@code wordSize} bytes. */
  private record Container(FileBytes file, long base, ByteOrder order, int wordSize) {
    ByteBuffer read(long offset, long length) throws IOException {
      return file.read(base + offset, length).order(order);
    }

    long unsigned(long offset, int size) throws IOException {
      return new SampleType(SampleType.Encoding.UNSIGNED, 8 * size, order)
          .raw(read(offset, size), 0);
    }
  }

  private TiffDirectory(Container container, long offset, int index) throws IOException {
    this.container = container;
    this.index = index;
    int word = container.wordSize;
    int countSize = word == 8 ? 8 : 2;
    long entries = container.unsigned(offset, countSize);
    if (entries < 1 || entries > 0xFFFF) {
      throw ReadErrors.damaged("a TIFF page has " + entries + " fields");
    }
    long at = offset + countSize;
    for (int entry = 0; entry < entries; entry++, at += 4 + 2L * word) {
      int type = (int) container.unsigned(at + 2, 2);
      long count = container.unsigned(at + 4, word);
      if (type < TYPE_SIZES.length && TYPE_SIZES[type] > 0 && count > 0) {
        long value = at + 4 + word;
        boolean inline = count <= word / TYPE_SIZES[type];
        fields.putIfAbsent(
            (int) container.unsigned(at, 2),
            new Field(type, count, inline ? value : container.unsigned(value, word)));
      }
    }
    next = container.unsigned(at, word);
  }

  /** The first directory of the TIFF structure that starts at {@code base}. */
  static TiffDirectory first(FileBytes file, long base) throws IOException {
    ByteOrder order =
        file.unsignedByte(base) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int word = file.read(base + 2, 2).order(order).getShort() == 43 ? 8 : 4;
    Container container = new Container(file, base, order, word);
    long offset = container.unsigned(word, word);
    if (offset == 0) {
      throw ReadErrors.truncated();
    }
    return new TiffDirectory(container, offset, 0);
  }

  static List<TiffDirectory> all(FileBytes file) throws IOException {
    TiffDirectory last = first(file, 0);
    List<TiffDirectory> all = new ArrayList<>(List.of(last));
    Set<Long> seen = new HashSet<>();
    while (last.next != 0) {
      if (!seen.add(last.next)) {
        throw ReadErrors.damaged("its pages form a loop");
      }
      if (all.size() == MAX_PAGES) {
        throw ReadErrors.tooLarge("it has more than " + MAX_PAGES + " pages");
      }
      last = new TiffDirectory(last.container, last.next, all.size());
      all.add(last);
    }
    return all;
  }

  /** The directories that this one has below it. */
  List<TiffDirectory> children() throws IOException {
    List<TiffDirectory> children = new ArrayList<>();
    for (long offset : numbers(TiffTag.SUB_DIRECTORIES)) {
      if (children.size() < MAX_CHILDREN) {
        children.add(new TiffDirectory(container, offset, -1));
      }
    }
    return children;
  }

  FileBytes file() {
    return container.file;
  }

  ByteOrder order() {
    return container.order;
  }

  /** The place among the file's directories, from 0; or −1 below another. */
  int index() {
    return index;
  }

  long count(int tag) {
    Field field = fields.get(tag);
    return field == null ? 0 : field.count;
  }

  boolean has(int tag) {
    return count(tag) > 0;
  }

  long number(int tag, long fallback) throws IOException {
    Field field = fields.get(tag);
    return field == null ? fallback : container.unsigned(field.offset, TYPE_SIZES[field.type]);
  }

  /** A code or a count, which must fit an int. */
  int small(int tag, int fallback) throws IOException {
    long value = number(tag, fallback);
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw ReadErrors.damaged("its TIFF field " + tag + " is " + value);
    }
    return (int) value;
  }

  long[] numbers(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    long[] numbers = new long[(int) count(tag)];
    if (numbers.length > 0) {
      SampleType type =
          new SampleType(SampleType.Encoding.UNSIGNED, bytes.limit() / numbers.length * 8, order());
      Arrays.setAll(numbers, i -> type.raw(bytes, i));
    }
    return numbers;
  }

  /** A fraction or a float, or NaN without one. */
  double real(int tag) throws IOException {
    Field field = fields.get(tag);
    if (field == null) {
      return Double.NaN;
    }
    return switch (field.type) {
      case RATIONAL ->
          (double) container.unsigned(field.offset, 4) / container.unsigned(field.offset + 4, 4);
      case FLOAT -> bytes(tag).getFloat();
      case DOUBLE -> bytes(tag).getDouble();
      default -> (double) number(tag, 0);
    };
  }

  /** Text in UTF-8, or failing that in Latin-1, which older writers use. */
  String text(int tag) throws IOException {
    byte[] bytes = bytes(tag).array();
    String text = new String(bytes, StandardCharsets.UTF_8);
    return (text.contains("\uFFFD") ? new String(bytes, StandardCharsets.ISO_8859_1) : text)
        .replace("\0", "");
  }

  ByteBuffer bytes(int tag) throws IOException {
    Field field = fields.get(tag);
    if (field == null) {
      return ByteBuffer.allocate(0);
    }
    container.file.require(0, field.count);
    return container.read(field.offset, field.count * TYPE_SIZES[field.type]);
  }
}
