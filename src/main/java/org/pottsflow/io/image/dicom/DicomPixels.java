package org.pottsflow.io.image.dicom;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.Jpeg2000;
import org.pottsflow.io.image.decode.JpegSamples;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/** The stored words of a DICOM file's planes, whatever their compression. */
final class DicomPixels {
  /** The first marker of JPEG, and that of JPEG 2000. */
  private static final Set<Character> STARTS = Set.of((char) 0xFFD8, (char) 0xFF4F);

  /** No run-length code or JPEG stream holds more samples than this for each of its bytes. */
  private static final int MOST_SAMPLES_PER_BYTE = 4096;

  private final FileBytes file;
  private final DicomCompression compression;
  private final SampleType word;
  private final int width;
  private final int height;
  private final int samples;
  private final boolean planar;

  /** Whether two pixels in a row share their chroma, as Y, Y, Cb, Cr. */
  private final boolean halfChroma;

  /** For each plane, the pieces of the file that hold it. */
  private final List<List<DicomElements.Value>> planes;

  DicomPixels(FileBytes file, DicomElements elements, int planeCount) throws IOException {
    this.file = file;
    compression = DicomCompression.of(elements.syntax());
    word =
        new SampleType(
            SampleType.Encoding.UNSIGNED,
            elements.unsignedShort(DicomTag.BITS_ALLOCATED, 0),
            elements.order());
    width = elements.unsignedShort(DicomTag.COLUMNS, 0);
    height = elements.unsignedShort(DicomTag.ROWS, 0);
    samples = elements.unsignedShort(DicomTag.SAMPLES, 1);
    planar = elements.unsignedShort(DicomTag.PLANAR, 0) == 1;
    halfChroma =
        compression == DicomCompression.NONE
            && elements.text(DicomTag.PHOTOMETRIC).endsWith("_422");
    List<DicomElements.Value> pieces = elements.pixels();
    if (pieces.get(0).type().equals(DicomElements.FRAGMENT)
        == (compression == DicomCompression.NONE)) {
      throw ReadErrors.damaged("its pixels are not stored as its transfer syntax says");
    }
    if (word.bits() == 8
        && word.order() == ByteOrder.BIG_ENDIAN
        && pieces.get(0).type().equals("OW")) {
      throw ReadErrors.unsupported("8-bit DICOM in big-endian words");
    }
    if ((compression == DicomCompression.JPEG && word.bits() > 8)
        || (halfChroma && width % 2 == 1)) {
      throw ReadErrors.unsupported(
          "DICOM in 12-bit lossy JPEG, or with halved chroma at an odd width",
          "decompress it, or save it as NIfTI or TIFF");
    }
    if ((double) width * height * samples * word.bits() / 8 > 1 << 30) {
      throw ReadErrors.tooLarge("one DICOM plane may have 1 GB");
    }
    planes =
        compression == DicomCompression.NONE
            ? divide(pieces.get(0), planeCount)
            : group(pieces, planeCount);
  }

  boolean isLossy() {
    return compression == DicomCompression.JPEG;
  }

  private List<List<DicomElements.Value>> divide(DicomElements.Value all, int count) {
    long length = (long) width * height * (halfChroma ? 2 : samples) * word.bits() / 8;
    if ((double) length * count > all.length()) {
      throw ReadErrors.truncated();
    }
    return IntStream.range(0, count)
        .mapToObj(
            k -> List.of(new DicomElements.Value(all.offset() + k * length, length, all.type())))
        .toList();
  }

  /** A plane may be spread over several fragments, of which the first begins a JPEG stream. */
  private List<List<DicomElements.Value>> group(List<DicomElements.Value> fragments, int count)
      throws IOException {
    List<List<DicomElements.Value>> groups = new ArrayList<>();
    for (DicomElements.Value fragment : fragments) {
      if (groups.isEmpty()
          || fragments.size() == count
          || (count > 1 && STARTS.contains(file.read(fragment.offset(), 2).getChar()))) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(fragment);
    }
    if (groups.size() != count) {
      throw ReadErrors.damaged("it describes " + count + " planes, but has " + groups.size());
    }
    if (compression != DicomCompression.JPEG_2000
        && (double) width * height * count > (double) MOST_SAMPLES_PER_BYTE * file.size()) {
      throw ReadErrors.truncated();
    }
    return groups;
  }

  /** The words of a plane, with each pixel's samples side by side. */
  int[] plane(int index) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (DicomElements.Value piece : planes.get(index)) {
      joined.writeBytes(file.read(piece.offset(), piece.length()).array());
    }
    byte[] bytes = joined.toByteArray();
    return switch (compression) {
      case NONE -> uncompressed(ByteBuffer.wrap(bytes).order(word.order()));
      case RUN_LENGTH -> runLengths(bytes);
      case JPEG -> interleaved(JpegSamples.decode(stream(bytes), width, height, samples));
      case JPEG_2000 ->
          interleaved(
              JpegSamples.requireSize(
                  Jpeg2000.decode(bytes, width, height, samples), width, height, samples));
      case LOSSLESS_JPEG ->
          interleaved(JpegSamples.decodeLossless(stream(bytes), width, height, samples));
    };
  }

  private static ImageInputStream stream(byte[] bytes) {
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
  }

  private int[] interleaved(Raster raster) {
    return raster.getPixels(0, 0, width, height, (int[]) null);
  }

  private int[] uncompressed(ByteBuffer bytes) {
    int[] words = new int[width * height * samples];
    Arrays.setAll(
        words,
        i -> {
          int pixel = i / samples;
          int sample = i % samples;
          int shared = pixel / 2 * 4 + (sample == 0 ? pixel % 2 : 1 + sample);
          return (int)
              word.raw(bytes, halfChroma ? shared : planar ? sample * width * height + pixel : i);
        });
    return words;
  }

  /** Each byte of each sample has a segment of its own, the highest first. */
  private int[] runLengths(byte[] bytes) {
    int size = word.bits() / 8;
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < 64 || header.getInt(0) != samples * size) {
      throw ReadErrors.damaged("its run-length header does not fit its pixels");
    }
    int[] words = new int[width * height * samples];
    for (int segment = 0; segment < samples * size; segment++) {
      int from = header.getInt(4 + 4 * segment);
      byte[] part =
          unpack(
              bytes,
              from,
              segment + 1 < samples * size ? header.getInt(8 + 4 * segment) : bytes.length);
      for (int pixel = 0; pixel < part.length; pixel++) {
        int i = pixel * samples + segment / size;
        words[i] = words[i] << 8 | (part[pixel] & 0xFF);
      }
    }
    return words;
  }

  /**
   * A code n from 0 on is followed by n + 1 bytes, and one above −128 by a byte to repeat 1 − n
   * times.
   */
  private byte[] unpack(byte[] bytes, int from, int to) {
    byte[] part = new byte[width * height];
    int at = from;
    for (int done = 0; done < part.length; ) {
      if (at < 64 || to > bytes.length || at >= to - 1 || at + 1 + bytes[at] >= to) {
        throw ReadErrors.damaged("a run-length segment is too short");
      }
      int code = bytes[at++];
      int count = code == -128 ? 0 : Math.min(Math.abs(code) + 1, part.length - done);
      if (code >= 0) {
        System.arraycopy(bytes, at, part, done, count);
        at += count;
      } else if (count > 0) {
        Arrays.fill(part, done, done + count, bytes[at++]);
      }
      done += count;
    }
    return part;
  }
}
