package org.pottsflow.io.image;

import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.JpegSamples;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SplicedInput;
import org.pottsflow.io.image.tiff.Exif;

/**
 * JPEG. The metadata segments are read here and not passed to ImageIO, which would convert the
 * values to another colour profile, or fail on a broken one.
 */
final class JpegDecoder extends Decoder {
  private static final int START_OF_SCAN = 0xDA;
  private static final int ADOBE_RGB_OR_CMYK = 0;
  private static final int ADOBE_YCCK = 2;

  /** Where its piece of an ICC profile begins in a segment. */
  private static final int PROFILE_START = 18;

  private final FileBytes file;
  private final ByteArrayOutputStream profile = new ByteArrayOutputStream();
  private final ByteArrayOutputStream tables = new ByteArrayOutputStream();
  private final long scanOffset;
  private ByteBuffer sofSegment = ByteBuffer.allocate(0);
  private Orientation orientation = Orientation.UPRIGHT;
  private boolean jfif;
  private int adobeTransform = -1;

  JpegDecoder(FileBytes file) throws IOException {
    this.file = file;
    tables.writeBytes(file.read(0, 2).array());
    long at = nextMarker(2);
    while (file.unsignedByte(at + 1) != START_OF_SCAN) {
      int length = file.read(at + 2, 2).getChar();
      readSegment(file.unsignedByte(at + 1), at, length + 2);
      at = nextMarker(at + 2 + length);
    }
    scanOffset = at;
    if (sofSegment.limit() < 10 || sofSegment.limit() < 10 + 3 * sofSegment.get(9)) {
      throw ReadErrors.damaged("it has no JPEG SOF header");
    }
    int components = sofSegment.get(9);
    if (sofSegment.get(4) != 8 || !Set.of(1, 3, 4).contains(components)) {
      throw ReadErrors.unsupported(
          "JPEG with " + components + " components of " + sofSegment.get(4) + " bits");
    }
    PixelFormat format =
        components == 4
            ? PixelFormat.of(PixelFormat.Kind.CMYK, 4, 8)
            : PixelFormat.greyOrRgb(components, 8);
    layout = SampleLayout.flat(sofSegment.getChar(7), sofSegment.getChar(5), format, orientation);
    lossy = true;
  }

  @Override
  public void decode(int frame, Sink sink) {
    Grid grid = layout.stored();
    SplicedInput input =
        new SplicedInput(tables.toByteArray(), file, scanOffset, file.size() - scanOffset);
    Raster raster = JpegSamples.decode(input, grid.width(), grid.height(), layout.bands().count());
    Rasters.send(raster, grid.width(), grid.height(), conversion(), sink);
  }

  @Override
  public byte[] colorProfile() {
    return profile.toByteArray();
  }

  /** The rules of libjpeg for what the components are. */
  private Rasters.Conversion conversion() {
    int components = layout.bands().count();
    if (components == 4) {
      return adobeTransform == ADOBE_YCCK ? JpegSamples::ycckToInks : JpegSamples::invertedToInks;
    }
    boolean direct =
        components == 1
            || (!jfif && adobeTransform == ADOBE_RGB_OR_CMYK)
            || (!jfif
                && adobeTransform < 0
                && sofSegment.get(10) == 'R'
                && sofSegment.get(13) == 'G');
    return direct ? Rasters.Conversion.NONE : JpegSamples::yccToRgb;
  }

  private long nextMarker(long from) throws IOException {
    long at = from;
    while (file.unsignedByte(at) != 0xFF || file.unsignedByte(at + 1) % 0xFF == 0) {
      at++;
    }
    return at;
  }

  private void readSegment(int marker, long at, int length) throws IOException {
    byte[] segment = file.read(at, length).array();
    String name = file.text(at + 4, Math.max(0, Math.min(5, length - 4)));
    switch (marker) {
      case 0xC0, 0xC1, 0xC2 -> sofSegment = ByteBuffer.wrap(segment);
      case 0xC3, 0xC5, 0xC6, 0xC7, 0xF7 ->
          throw ReadErrors.unsupported("lossless or hierarchical JPEG");
      case 0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF ->
          throw ReadErrors.unsupported("JPEG with arithmetic coding");
      case 0xE0 -> jfif |= name.equals("JFIF\0");
      case 0xE1 -> {
        if (name.equals("Exif\0") && orientation == Orientation.UPRIGHT) {
          orientation = Exif.orientation(file, at + 4);
        }
      }
      case 0xE2 -> {
        if (name.equals("ICC_P") && length > PROFILE_START) {
          profile.write(segment, PROFILE_START, length - PROFILE_START);
        }
      }
      case 0xEE -> {
        if (name.equals("Adobe") && length >= 16) {
          adobeTransform = segment[15];
        }
      }
      default -> {}
    }
    if (marker < 0xE0) {
      tables.writeBytes(segment);
    }
  }
}
