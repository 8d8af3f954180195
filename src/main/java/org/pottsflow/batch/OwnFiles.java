package org.pottsflow.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.export.Export;

/**
 * Tells the files that any release of PottsFlow wrote from all others. They carry no signature, so
 * it goes by how their first bytes are laid out, in which other programs differ. A result that
 * another program has saved again is somebody's work, and so is not ours.
 */
final class OwnFiles {
  private static final int HEAD_BYTES = 1 << 16;

  /** The names and colours in a label file. */
  private static final Pattern LEGEND =
      pattern("label\\.\\d+:?=[^\\n]*\\ncolor\\.\\d+:?=\\p{XDigit}{6}\\n");

  /** Java's encoder, as we use it: these chunks alone, and its level of compression. */
  private static final Pattern PNG =
      pattern(
          "\\x89PNG.{8}IHDR.{21}(?:iCCPICC profile\\x00.*?)?(?:PLTE.{776})?(?:tEXtLabels\\x00[ -~\\n]*.{8})?IDAT\\x78\\x5E");

  /** A directory whose first tag is the width, with our description for ImageJ after it. */
  private static final Pattern TIFF_DIRECTORY =
      pattern("(?:.{2}|.{8})\\x00\\x01\\x04\\x00.{0,500}ImageJ=1\\.54p\\n");

  /** The intent "label", no description, and a comment as the first extension. */
  private static final Pattern NIFTI =
      pattern(
          "\\x5C\\x01\\x00\\x00.{64}\\xEA\\x03.{78}\\x00{104}.{92}n\\+1\\x00\\x01\\x00{3}.{4}\\x06");

  private static final Pattern NRRD =
      pattern("NRRD0004\\ntype: u?int\\d+\\nendian: little\\nencoding: gzip\\ndimension: ");

  /** A spreadsheet that saves a table drops the quotation marks around plain names. */
  private static final Pattern TABLE =
      pattern(
          "\\xEF\\xBB\\xBF(?:image,)?label,name,objects?,[\\w,]+\\r\\n(?:\\z|(?:\"[^\\r]*?\",)?\\d+,\")");

  private static final Pattern REPORT =
      pattern("\\{\\n  \"version\": \"[^\"]*\",\\n  \"(?:resultVersion|width|frames)\": ");

  private static final Pattern GEOJSON =
      pattern(
          "\\{\"type\":\"FeatureCollection\",\"features\":\\[(?:]}\\z|\\{\"type\":\"Feature\",\"geometry\":\\{\"type\":\"Polygon\",\"coordinates\":\\[\\[\\[[\\d.]+,[\\d.]+],)");

  private static final Pattern COCO =
      pattern("\\{\"info\":\\{\"description\":\"Segmented with PottsFlow\"},\"annotations\":\\[");

  /** An empty zip file, or one whose first entry has our fixed time. */
  private static final Pattern ROIS = pattern("PK\\x05\\x06|PK\\x03\\x04.{6}\\x00\\x00\\x21\\x28");

  /** What a file's content says of its writer. */
  enum Writer {
    POTTSFLOW,
    /** A plain PNG as any Java program writes it, such as ImageJ. */
    ANY_JAVA,
    OTHER
  }

  private OwnFiles() {}

  /**
   * The writer of a file that lies where an export would go. An empty file, in which nothing can be
   * lost, counts as ours.
   *
   * @param export null for a report
   */
  static Writer writerOf(Path file, @Nullable Export export) {
    try {
      String head = head(file);
      boolean png = PNG.matcher(head).lookingAt();
      if (png && export != null && export != Export.LABELS) {
        return Writer.ANY_JAVA;
      }
      return Files.size(file) == 0 || isOurs(head, export) ? Writer.POTTSFLOW : Writer.OTHER;
    } catch (IOException unreadable) {
      return Writer.OTHER;
    }
  }

  private static boolean isOurs(String head, @Nullable Export export) {
    if (export == null) {
      return startsWith(head, REPORT);
    }
    return switch (export) {
      case LABELS ->
          startsWith(head, PNG, TIFF_DIRECTORY, NIFTI, NRRD) && LEGEND.matcher(head).find();
      case INSTANCES, OVERLAY, MASKS, CUTOUT, SOFT -> startsWith(head, TIFF_DIRECTORY, NIFTI, NRRD);
      case ROIS -> startsWith(head, ROIS);
      case GEOJSON -> startsWith(head, GEOJSON);
      case COCO -> startsWith(head, COCO);
      case MESH -> head.startsWith("PottsFlow mesh.");
      case MEASUREMENTS, OBJECTS -> startsWith(head, TABLE);
    };
  }

  /** The first bytes as text: those of a TIFF's first directory, and those within our gzip. */
  private static String head(Path file) throws IOException {
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(2 * Long.BYTES);
      ByteBuffer start =
          ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(2 * Long.BYTES), 2 * Long.BYTES))
              .order(ByteOrder.LITTLE_ENDIAN);
      in.reset();
      if (start.getInt(0) == 0x002A4949 || start.getInt(0) == 0x002B4949) {
        in.skipNBytes(start.get(2) == 0x2A ? start.getInt(4) : start.getLong(8));
      }
      // Java's gzip states no name, no time and no level.
      boolean gzip = start.getLong(0) == 0x088B1F && start.get(8) == 0;
      return new String((gzip ? new GZIPInputStream(in) : in).readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }

  private static boolean startsWith(String head, Pattern... starts) {
    return Stream.of(starts).anyMatch(start -> start.matcher(head).lookingAt());
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.DOTALL);
  }
}
