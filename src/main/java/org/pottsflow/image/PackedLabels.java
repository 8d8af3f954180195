package org.pottsflow.image;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A label map, compressed. Its uniform regions compress to tens of times less. */
public final class PackedLabels {
  private static final int BUFFER = 1 << 14;

  private final Grid grid;
  private final List<Label> labels;
  private final byte[] packed;

  public PackedLabels(LabelMap map) {
    grid = map.grid();
    labels = map.labels();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, BUFFER)) {
      out.write(map.slots());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    packed = bytes.toByteArray();
  }

  public Grid grid() {
    return grid;
  }

  public int bytes() {
    return packed.length;
  }

  public LabelMap unpack() {
    byte[] slots = new byte[grid.size()];
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      in.readNBytes(slots, 0, slots.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new LabelMap(grid, labels, slots);
  }
}
