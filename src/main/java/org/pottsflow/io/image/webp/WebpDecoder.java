package org.pottsflow.io.image.webp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ImageIoReader;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.Rasters;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.tiff.Exif;

/**
 * Still WebP pictures. A lossy bitstream goes to the ImageIO plug-in without its colour profile, so
 * that values are not converted. A lossless one goes to {@link LosslessWebp}.
 */
public final class WebpDecoder extends Decoder {
  private final FileBytes file;
  private final Map<String, Long> chunkOffsets = new HashMap<>();
  private final long bitstream;

  public WebpDecoder(FileBytes file) throws IOException {
    this.file = file;
    long end = 8 + length(0);
    file.require(0, end);
    for (long at = 12; at + 8 <= end; at += 8 + (length(at) + 1) / 2 * 2) {
      file.require(at + 8, length(at));
      chunkOffsets.putIfAbsent(file.text(at, 4), at);
    }
    if (chunkOffsets.containsKey("ANMF")) {
      throw ReadErrors.unsupported("animated WebP");
    }
    lossy = !chunkOffsets.containsKey("VP8L");
    bitstream = chunkOffsets.getOrDefault(lossy ? "VP8 " : "VP8L", 0L);
    if (bitstream == 0) {
      throw ReadErrors.damaged("it holds no WebP picture");
    }
    Long exif = chunkOffsets.get("EXIF");
    Orientation orientation = exif == null ? Orientation.UPRIGHT : Exif.orientation(file, exif + 8);
    PixelFormat rgb = PixelFormat.greyOrRgb(3, 8);
    // Both bitstreams give the size in 14 bits. Alpha only matters to seeds, which are lossless.
    int size = file.read(bitstream + (lossy ? 14 : 9), 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
    layout =
        lossy
            ? SampleLayout.flat(size & 0x3FFF, size >> 16 & 0x3FFF, rgb, orientation)
            : SampleLayout.flat(
                (size & 0x3FFF) + 1, (size >> 14 & 0x3FFF) + 1, rgb.plusAlpha(), orientation);
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    if (lossy) {
      ByteBuffer chunk = file.read(bitstream, 8 + length(bitstream));
      // The reader looks a few bytes past the end.
      ByteBuffer alone =
          ByteBuffer.allocate(12 + chunk.limit() + 16).order(ByteOrder.LITTLE_ENDIAN);
      alone.put(file.read(0, 12)).put(chunk).putInt(4, 4 + chunk.limit());
      ImageInputStream input =
          new MemoryCacheImageInputStream(new ByteArrayInputStream(alone.array()));
      Rasters.sendPicture(ImageIoReader.WEBP.call(input, reader -> reader.read(0)), layout, sink);
    } else {
      Rasters.sendColors(
          LosslessWebp.decode(file.read(bitstream + 8, length(bitstream))), layout, sink);
    }
  }

  @Override
  public byte[] colorProfile() throws IOException {
    Long chunk = chunkOffsets.get("ICCP");
    return chunk == null ? new byte[0] : file.read(chunk + 8, length(chunk)).array();
  }

  private long length(long chunk) throws IOException {
    return Integer.toUnsignedLong(file.read(chunk + 4, 4).order(ByteOrder.LITTLE_ENDIAN).getInt());
  }
}
