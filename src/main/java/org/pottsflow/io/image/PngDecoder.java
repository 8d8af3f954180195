package org.pottsflow.io.image;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageReadParam;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ImageIoReader;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.tiff.Exif;

/**
 * PNG. ImageIO decodes the pixels, but ignores checksums and orientation, which are handled here.
 */
final class PngDecoder extends Decoder {
  private static final String LABEL_KEYWORD = "Labels\0";

  private static final int MAX_PROFILE_BYTES = 1 << 24;

  // The colour type is a sum of these.
  private static final int HAS_PALETTE = 1;
  private static final int HAS_COLOR = 2;
  private static final int HAS_ALPHA = 4;

  private final FileBytes file;
  private final List<Chunk> chunks = new ArrayList<>();

  /** The samples of the one colour that is transparent, if the file names one. */
  private final int[] colorKey;

  private record Chunk(String type, long offset, long length) {}

  PngDecoder(FileBytes file) throws IOException {
    this.file = file;
    for (long at = 8; chunks.isEmpty() || !chunks.get(chunks.size() - 1).type.equals("IEND"); ) {
      long length = Integer.toUnsignedLong(file.read(at, 4).getInt());
      file.require(at, length + 12);
      chunks.add(new Chunk(file.text(at + 4, 4), at + 8, length));
      at += length + 12;
    }
    ByteBuffer header = content("IHDR");
    if (header.limit() != 13) {
      throw ReadErrors.damaged("it has no PNG header");
    }
    int bits = header.get(8);
    int colorType = header.get(9);
    if (!Set.of(1, 2, 4, 8, 16).contains(bits) || !Set.of(0, 2, 3, 4, 6).contains(colorType)) {
      throw ReadErrors.damaged("there is no PNG of type " + colorType + " with " + bits + " bits");
    }
    boolean indexed = (colorType & HAS_PALETTE) != 0;
    boolean alpha = (colorType & HAS_ALPHA) != 0;
    int colors = (colorType & HAS_COLOR) != 0 ? 3 : 1;
    PixelFormat format =
        indexed ? PixelFormat.indexed(palette()) : PixelFormat.greyOrRgb(colors, bits);
    ByteBuffer key = content("tRNS");
    boolean keyed = !indexed && !alpha && key.limit() == 2 * format.count();
    colorKey =
        IntStream.range(0, keyed ? format.count() : 0).map(i -> key.getChar(2 * i)).toArray();
    Optional<Chunk> exif = find("eXIf");
    layout =
        SampleLayout.flat(
            Integer.toUnsignedLong(header.getInt(0)),
            Integer.toUnsignedLong(header.getInt(4)),
            keyed || alpha ? format.plusAlpha() : format,
            exif.isPresent() ? Exif.orientation(file, exif.get().offset) : Orientation.UPRIGHT);
    notes = readNotes();
    if (find("acTL").isPresent()) {
      warn("it is animated, and only its still picture is read");
    }
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    for (Chunk chunk : chunks) {
      if (Set.of("IHDR", "PLTE", "tRNS", "IDAT").contains(chunk.type)) {
        verify(chunk);
      }
    }
    Raster raster =
        ImageIoReader.PNG.call(
            file,
            reader -> {
              ImageReadParam param = reader.getDefaultReadParam();
              param.setDestinationType(reader.getRawImageType(0));
              return reader.read(0, param).getRaster();
            });
    Rasters.send(raster, sink);
    if (colorKey.length > 0) {
      sendKeyAsAlpha(raster, sink);
    }
  }

  /**
   * The profile follows its name and a code for Deflate. Like every viewer, this ignores one that
   * is broken.
   */
  @Override
  public byte[] colorProfile() {
    try {
      byte[] chunk = content("iCCP").array();
      int start =
          Math.min(chunk.length, new String(chunk, StandardCharsets.ISO_8859_1).indexOf(0) + 2);
      try (InputStream profile =
          new InflaterInputStream(new ByteArrayInputStream(chunk, start, chunk.length - start))) {
        return profile.readNBytes(MAX_PROFILE_BYTES);
      }
    } catch (IOException broken) {
      return new byte[0];
    }
  }

  private void sendKeyAsAlpha(Raster raster, Sink sink) {
    int[] pixel = new int[colorKey.length];
    double[] alpha = new double[raster.getWidth()];
    double opaque = layout.bands().white();
    for (int y = 0; y < raster.getHeight(); y++) {
      for (int x = 0; x < alpha.length; x++) {
        alpha[x] = Arrays.equals(raster.getPixel(x, y, pixel), colorKey) ? 0 : opaque;
      }
      sink.put(colorKey.length, 0, y, 0, alpha, alpha.length);
    }
  }

  private void verify(Chunk chunk) throws IOException {
    CRC32 checksum = new CRC32();
    long end = chunk.offset + chunk.length;
    for (long at = chunk.offset - 4; at < end; at += 1 << 16) {
      checksum.update(file.read(at, Math.min(1 << 16, end - at)));
    }
    if ((int) checksum.getValue() != file.read(end, 4).getInt()) {
      throw ReadErrors.damaged("the checksum of its " + chunk.type + " chunk is wrong");
    }
  }

  private List<Integer> palette() throws IOException {
    ByteBuffer colors = content("PLTE");
    ByteBuffer alphas = content("tRNS");
    List<Integer> palette = new ArrayList<>();
    while (colors.remaining() >= 3) {
      int rgb = colors.getChar() << 8 | (colors.get() & 0xFF);
      palette.add((alphas.hasRemaining() ? alphas.get() : 0xFF) << 24 | rgb);
    }
    return palette;
  }

  /** In iTXt, two flags and two names lie between the keyword and the text. */
  private KeyValueText readNotes() throws IOException {
    for (Chunk chunk : chunks) {
      if ((chunk.type.equals("iTXt") || chunk.type.equals("tEXt"))
          && file.text(chunk.offset, LABEL_KEYWORD.length()).equals(LABEL_KEYWORD)) {
        String text =
            new String(file.read(chunk.offset, chunk.length).array(), StandardCharsets.UTF_8);
        return new KeyValueText(text.substring(text.lastIndexOf('\0') + 1));
      }
    }
    return KeyValueText.NONE;
  }

  private Optional<Chunk> find(String type) {
    return chunks.stream().filter(chunk -> chunk.type.equals(type)).findFirst();
  }

  private ByteBuffer content(String type) throws IOException {
    Chunk chunk = find(type).orElse(new Chunk(type, 0, 0));
    return file.read(chunk.offset, chunk.length);
  }
}
