package org.pottsflow.io.image.scan;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoded;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleType;

/** Samples in rows, one after the other. */
final class RawArray {
  private final List<ArrayAxis> axes;
  private final SampleType type;
  private final Rescale rescale;
  private final Decoded<byte[]> unpacked = new Decoded<>(1);
  private int framesRead;

  /**
   * The axes run from the fastest to the slowest. Only channels may come before x, and y follows x.
   */
  RawArray(List<ArrayAxis> axes, SampleType type, Rescale rescale) {
    this.axes = axes;
    this.type = type;
    this.rescale = rescale;
  }

  SampleType type() {
    return type;
  }

  double bytes() {
    return axes.stream().mapToDouble(ArrayAxis::size).reduce(type.bits() / 8.0, (a, b) -> a * b);
  }

  /** Decodes a frame of the array that begins {@code skipped} bytes into a source. */
  void decode(ByteSource source, long skipped, int frame, Decoder.Sink sink) throws IOException {
    // Gzip is read from its start, so a series that is read frame by frame is unpacked once.
    if (source.gzip()
        && framesRead++ > 0
        && ArrayAxis.sizeOf('T', axes) > 1
        && bytes() < Math.min(Grid.MAX_SIZE, Heap.usable() / 4)) {
      decode(new ByteArrayInputStream(unpacked.get(0, () -> unpack(source, skipped))), frame, sink);
      return;
    }
    source.read(
        bytes -> {
          bytes.skipNBytes(skipped);
          decode(bytes, frame, sink);
          // The checksum is at the very end.
          return source.gzip() ? bytes.read() : 0;
        });
  }

  private byte[] unpack(ByteSource source, long skipped) {
    byte[] all = new byte[(int) bytes()];
    try {
      source.read(
          bytes -> {
            bytes.skipNBytes(skipped);
            new DataInputStream(bytes).readFully(all);
            return bytes.read();
          });
    } catch (IOException e) {
      throw UserFiles.unreadable(source.file().path(), e);
    }
    return all;
  }

  private void decode(InputStream bytes, int frame, Decoder.Sink sink) throws IOException {
    int x = axes.stream().map(ArrayAxis::role).toList().indexOf('X');
    int interleaved = (int) ArrayAxis.sizeOf('C', axes.subList(0, x));
    int width = (int) axes.get(x).size();
    int height = (int) axes.get(x + 1).size();
    List<ArrayAxis> outer = axes.subList(x + 2, axes.size());
    byte[] row = new byte[type.rowBytes((long) width * interleaved)];
    double[] values = new double[width];
    long planes = outer.stream().mapToLong(ArrayAxis::size).reduce(1, (a, b) -> a * b);
    for (long plane = 0; plane < planes; plane++) {
      if (position('T', outer, plane) != frame) {
        bytes.skipNBytes((long) row.length * height);
        continue;
      }
      int channel = position('C', outer, plane);
      int slice = position('Z', outer, plane);
      for (int y = 0; y < height; y++) {
        if (bytes.readNBytes(row, 0, row.length) < row.length) {
          throw ReadErrors.truncated();
        }
        type.sendRow(
            row,
            interleaved,
            y,
            values,
            width,
            (band, left, top, z, samples, count) -> {
              rescale.apply(samples, count);
              sink.put(channel + band, left, top, slice, samples, count);
            });
      }
    }
  }

  private static int position(char role, List<ArrayAxis> outer, long plane) {
    return (int) (plane / ArrayAxis.strideOf(role, outer) % ArrayAxis.sizeOf(role, outer));
  }
}
