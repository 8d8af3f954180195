package org.pottsflow.io.image.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.jaiimageio.jpeg2000.impl.J2KImageReadParamJava;
import java.awt.Point;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import jj2000.j2k.codestream.HeaderInfo;
import jj2000.j2k.codestream.reader.BitstreamReaderAgent;
import jj2000.j2k.codestream.reader.HeaderDecoder;
import jj2000.j2k.decoder.DecoderSpecs;
import jj2000.j2k.image.BlkImgDataSrc;
import jj2000.j2k.image.DataBlk;
import jj2000.j2k.image.DataBlkInt;
import jj2000.j2k.image.ImgDataConverter;
import jj2000.j2k.image.invcomptransf.InvCompTransf;
import jj2000.j2k.io.RandomAccessIO;
import jj2000.j2k.util.FacilityManager;
import jj2000.j2k.util.ISRandomAccessIO;
import jj2000.j2k.util.MsgLogger;
import jj2000.j2k.wavelet.synthesis.InverseWT;
import org.pottsflow.image.Heap;

/**
 * The components of a JPEG 2000 code stream inside a TIFF or a DICOM file. The library's ImageIO
 * reader takes neither signed samples nor halved chroma, so this drives its decoder.
 */
public final class Jpeg2000 {
  private static final String START = "\u00FFO\u00FFQ";
  private static final char CODING_STYLE = 0xFF52;
  private static final String END = "\u00FF\u00D9";

  /**
   * The boxes of a JP2 file, where a writer has left them around the stream, are shorter than this.
   */
  private static final int MOST_WRAPPING = 1 << 16;

  static {
    // The decoder goes on after damage, and would only print that.
    FacilityManager.registerMsgLogger(
        null,
        new MsgLogger() {
          @Override
          public void printmsg(int severity, String message) {
            if (severity >= ERROR
                || (severity == WARNING
                    && message.matches("(?is).*(truncat|corrupt|error|conceal).*"))) {
              throw new IllegalStateException(message);
            }
          }

          @Override
          public void println(String line, int firstIndent, int indent) {}

          @Override
          public void flush() {}
        });
  }

  private Jpeg2000() {}

  /** The samples of a picture of at most this size, in a raster that has the picture's own. */
  public static Raster decode(byte[] bytes, int width, int height, int components) {
    int start =
        new String(bytes, 0, Math.min(bytes.length, MOST_WRAPPING), ISO_8859_1).indexOf(START);
    int tail = Math.min(bytes.length, MOST_WRAPPING);
    if (start < 0
        || bytes.length < start + 42
        || !new String(bytes, bytes.length - tail, tail, ISO_8859_1).contains(END)) {
      throw ReadErrors.damaged("its JPEG 2000 data have no beginning or no end");
    }
    ByteBuffer size = ByteBuffer.wrap(bytes, start + 8, 34).slice();
    if (size.getInt(0) < 1
        || size.getInt(4) < 1
        || size.getInt(0) > width
        || size.getInt(4) > height
        || size.getLong(8) != 0
        || size.getChar(32) != components) {
      throw ReadErrors.damaged("its JPEG 2000 data do not have the size that it states");
    }
    Heap.require(12L * size.getInt(0) * size.getInt(4) * components, "decoding JPEG 2000");
    try {
      return decode(new ByteArrayInputStream(bytes, start, bytes.length - start));
    } catch (IOException | RuntimeException | Error fault) {
      // The library reports bad data with any type of exception, and with plain errors.
      if (fault instanceof OutOfMemoryError shortage) {
        throw shortage;
      }
      throw ReadErrors.damaged("its JPEG 2000 data cannot be decoded");
    }
  }

  /** Whether a stream has a colour transform of its own, which decoding undoes. */
  public static boolean givesRgb(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, MOST_WRAPPING), ISO_8859_1);
    ByteBuffer segments = ByteBuffer.wrap(bytes);
    for (int at = head.indexOf(START) + 2;
        at + 8 < head.length();
        at += 2 + segments.getChar(at + 2)) {
      if (segments.getChar(at) == CODING_STYLE) {
        return bytes[at + 8] != 0;
      }
    }
    return false;
  }

  private static Raster decode(ByteArrayInputStream stream) throws IOException {
    int length = stream.available();
    RandomAccessIO input = new ISRandomAccessIO(stream, length, 1, length + 1);
    J2KImageReadParamJava options = new J2KImageReadParamJava();
    HeaderInfo info = new HeaderInfo();
    HeaderDecoder header = new HeaderDecoder(input, options, info);
    DecoderSpecs specs = header.getDecoderSpecs();
    int[] bits =
        IntStream.range(0, header.getNumComps()).map(header::getOriginalBitDepth).toArray();
    BitstreamReaderAgent blocks =
        BitstreamReaderAgent.createInstance(input, header, options, specs, false, info);
    InverseWT wavelets =
        InverseWT.createInstance(
            header.createDequantizer(
                header.createROIDeScaler(
                    header.createEntropyDecoder(blocks, options), options, specs),
                bits,
                specs),
            specs);
    wavelets.setImgResLevel(blocks.getImgRes());
    BlkImgDataSrc picture = new InvCompTransf(new ImgDataConverter(wavelets, 0), specs, bits);
    WritableRaster raster =
        Raster.createBandedRaster(
            DataBuffer.TYPE_INT, header.getImgWidth(), header.getImgHeight(), bits.length, null);
    Point tiles = picture.getNumTiles(null);
    for (int tile = 0; tile < tiles.x * tiles.y; tile++) {
      picture.setTile(tile % tiles.x, tile / tiles.x);
      for (int c = 0; c < bits.length; c++) {
        copy(picture, c, bits[c], header.isOriginalSigned(c), raster);
      }
    }
    return raster;
  }

  /**
   * Copies a component of the present tile. A sample of halved chroma serves all the pixels that it
   * covers.
   */
  private static void copy(
      BlkImgDataSrc picture, int c, int bits, boolean signed, WritableRaster raster) {
    int tile = picture.getTileIdx();
    DataBlk block =
        new DataBlkInt(0, 0, picture.getTileCompWidth(tile, c), picture.getTileCompHeight(tile, c));
    block = picture.getInternCompData(block, c);
    int[] samples = (int[]) block.getData();
    int[] plane = ((DataBufferInt) raster.getDataBuffer()).getData(c);
    int stepX = picture.getCompSubsX(c);
    int stepY = picture.getCompSubsY(c);
    int left = picture.getCompULX(c) * stepX;
    int top = picture.getCompULY(c) * stepY;
    int columns = Math.min(block.w * stepX, raster.getWidth() - left);
    int half = 1 << (bits - 1);
    for (int y = 0; y < Math.min(block.h * stepY, raster.getHeight() - top); y++) {
      int from = block.offset + y / stepY * block.scanw;
      int to = (top + y) * raster.getWidth() + left;
      for (int x = 0; x < columns; x++) {
        plane[to + x] =
            Math.max(-half, Math.min(half - 1, samples[from + x / stepX])) + (signed ? 0 : half);
      }
    }
  }
}
