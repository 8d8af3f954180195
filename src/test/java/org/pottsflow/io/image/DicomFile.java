package org.pottsflow.io.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes small DICOM files, element by element, as part 5 of the standard lays them out. */
public final class DicomFile {
  static final String IMPLICIT = "1.2.840.10008.1.2";
  static final String EXPLICIT = "1.2.840.10008.1.2.1";
  static final String BIG_ENDIAN = "1.2.840.10008.1.2.2";

  private final ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
  private boolean explicit = true;

  DicomFile(String syntax) {
    bytes.position(128).put("DICM".getBytes(StandardCharsets.US_ASCII));
    text(0x00020010, "UI", syntax);
    explicit = !syntax.equals(IMPLICIT);
    bytes.order(syntax.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Two frames of 3 by 1 signed 12-bit pixels, with an icon whose fields must not count. */
  static DicomFile scan(String syntax, Consumer<DicomFile> more) {
    DicomFile file = new DicomFile(syntax);
    file.text(0x00180050, "DS", "2.5");
    file.sequence(0x00081140, icon -> icon.words(0x00280010, "US", 64));
    file.text(0x00280004, "CS", "MONOCHROME2");
    file.text(0x00280008, "IS", "2");
    file.words(0x00280010, "US", 1);
    file.words(0x00280011, "US", 3);
    file.text(0x00280030, "DS", "0.5\\0.25");
    file.words(0x00280100, "US", 16);
    file.words(0x00280101, "US", 12);
    file.words(0x00280103, "US", 1);
    more.accept(file);
    file.sequence(0x00880200, icon -> icon.words(0x7FE00010, "OW", 9, 9, 9, 9, 9, 9));
    file.words(0x7FE00010, "OW", 0, 1, 0x0FFF, 0xF800, 0x07FF, 0x1005);
    return file;
  }

  /** A sagittal slice of 3 by 2 pixels that all have one value, with a patient's name. */
  public static byte[] slice(String series, int instance, double x, int value) {
    DicomFile file = new DicomFile(EXPLICIT);
    file.text(0x00080060, "CS", "MR");
    file.text(0x00100010, "PN", "Doe^Secret");
    file.text(0x0020000E, "UI", series);
    file.text(0x00200013, "IS", Integer.toString(instance));
    file.text(0x00200032, "DS", x + "\\-5\\7");
    file.text(0x00200037, "DS", "0\\1\\0\\0\\0\\-1");
    file.words(0x00280010, "US", 2);
    file.words(0x00280011, "US", 3);
    file.text(0x00280030, "DS", "0.5\\0.25");
    file.words(0x00280100, "US", 16);
    file.words(0x7FE00010, "OW", value, value, value, value, value, value);
    return file.bytes();
  }

  void text(int tag, String type, String text) {
    String even = text.length() % 2 == 0 ? text : text + (type.equals("UI") ? '\0' : ' ');
    header(tag, type, even.length());
    bytes.put(even.getBytes(StandardCharsets.US_ASCII));
  }

  void words(int tag, String type, int... words) {
    header(tag, type, 2 * words.length);
    Arrays.stream(words).forEach(word -> bytes.putShort((short) word));
  }

  void sequence(int tag, Consumer<DicomFile> item) {
    sequence(tag, List.of(item));
  }

  void sequence(int tag, List<Consumer<DicomFile>> items) {
    header(tag, "SQ", -1);
    for (Consumer<DicomFile> item : items) {
      header(0xFFFEE000, "", -1);
      item.accept(this);
      header(0xFFFEE00D, "", 0);
    }
    header(0xFFFEE0DD, "", 0);
  }

  byte[] bytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private void header(int tag, String type, int length) {
    bytes.putShort((short) (tag >> 16)).putShort((short) tag);
    if (!explicit || type.isEmpty()) {
      bytes.putInt(length);
    } else if (type.equals("OW") || type.equals("SQ")) {
      bytes.put(type.getBytes(StandardCharsets.US_ASCII)).putShort((short) 0).putInt(length);
    } else {
      bytes.put(type.getBytes(StandardCharsets.US_ASCII)).putShort((short) length);
    }
  }
}
