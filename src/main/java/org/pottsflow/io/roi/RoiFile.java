package org.pottsflow.io.roi;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/** Decodes an ImageJ {@code .roi} file, or the ROI Manager's zip file of them. */
public final class RoiFile {
  private static final String MAGIC = "Iout";
  private static final int HEADER_BYTES = 64;
  private static final int RECTANGLE = 1;
  private static final int OVAL = 2;
  private static final int LINE = 3;
  private static final int GROUPS_VERSION = 228;
  private static final int MAX_BYTES = 1 << 28;

  private RoiFile() {}

  public static boolean matches(FileBytes file) throws IOException {
    String start = file.start(4);
    return start.equals(MAGIC) || start.equals("PK\3\4") || start.equals("PK\5\6");
  }

  public static List<Roi> read(FileBytes file) throws IOException {
    if (file.text(0, 4).equals(MAGIC)) {
      return List.of(decode(file.read(0, file.size()).array(), ""));
    }
    // A zip file that was cut between two entries reads cleanly, but lacks its closing record.
    long tail = Math.min(file.size(), 0x10000 + 22);
    int closing = file.text(file.size() - tail, tail).lastIndexOf("PK\5\6");
    file.require(closing, file.size() - tail + 22);
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(file.stream(0, file.size()), StandardCharsets.ISO_8859_1)) {
      int room = MAX_BYTES;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes(room);
        room -= bytes.length;
        if (room == 0) {
          throw new InputException("the ROI set is too large: it unpacks to more than 256 MB");
        }
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        // macOS adds a "._" file of attributes for each file that it packs.
        if (name.toLowerCase(Locale.ROOT).endsWith(".roi") && !name.startsWith("._")) {
          rois.add(decode(bytes, name.substring(0, name.length() - 4)));
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw ReadErrors.damaged("it cannot be unpacked");
    }
    if (rois.isEmpty()) {
      throw ReadErrors.unsupported("a zip file without ImageJ ROIs", "use the ROI Manager's Save");
    }
    return rois;
  }

  private static Roi decode(byte[] bytes, String name) {
    if (bytes.length < HEADER_BYTES) {
      throw ReadErrors.truncated();
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    int subtype = header.getShort(RoiDecoder.SUBTYPE);
    if (subtype == RoiDecoder.TEXT || subtype == RoiDecoder.IMAGE) {
      throw ReadErrors.unsupported("a text or image ROI", "remove it from the set");
    }
    // ImageJ allocates arrays of these sizes before it checks that the data exist.
    int type = header.get(RoiDecoder.TYPE);
    boolean hasPoints = !Set.of(RECTANGLE, OVAL, LINE).contains(type);
    int points =
        header.getChar(RoiDecoder.N_COORDINATES) == 0 && hasPoints
            ? header.getInt(RoiDecoder.SIZE)
            : header.getChar(RoiDecoder.N_COORDINATES);
    if (Math.max(header.getInt(RoiDecoder.SHAPE_ROI_SIZE), points) > bytes.length
        || header.getInt(RoiDecoder.HEADER2_OFFSET) > bytes.length) {
      throw ReadErrors.truncated();
    }
    try {
      // Given a group, ImageJ looks for its colour table on disk, and prints that it is missing.
      int extension = header.getInt(RoiDecoder.HEADER2_OFFSET);
      int group = 0;
      if (extension > 0 && header.getShort(RoiDecoder.VERSION_OFFSET) >= GROUPS_VERSION) {
        group = bytes[extension + RoiDecoder.GROUP] & 0xFF;
        bytes[extension + RoiDecoder.GROUP] = 0;
      }
      Roi roi = new RoiDecoder(bytes, null).getRoi();
      RoiLabels.setGroup(roi, group);
      if (roi.getName() == null) {
        roi.setName(name);
      }
      return roi;
    } catch (IOException | RuntimeException e) {
      throw ReadErrors.damaged("a ROI cannot be decoded");
    }
  }
}
