package org.pottsflow.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Vector3;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.mesh.Mesh;

/** One label's surface as binary STL, in the scanner's coordinates if the image has any. */
final class StlEncoder implements FrameEncoder {
  private static final int HEADER_BYTES = 80;
  private static final int TRIANGLE_BYTES = 50;

  private final OutputStream out;
  private final int slot;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(TRIANGLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  StlEncoder(OutputStream out, int slot) {
    this.out = out;
    this.slot = slot;
  }

  /** The background has none. */
  static boolean hasSurface(ExportSource source, int slot) {
    LabelMap labels = source.labels();
    return labels.labels().get(slot - 1).id() != source.objects().background()
        && labels.counts()[slot - 1] > 0;
  }

  private Mask voxelsOf(ExportSource source) {
    if (!hasSurface(source, slot)) {
      return new Mask(new Box(0, 0, 0, 0, 0, 0), new BitSet());
    }
    byte[] slots = source.labels().slots();
    BitSet voxels = new BitSet();
    IntStream.range(0, slots.length).filter(i -> slots[i] == slot).forEach(voxels::set);
    return Mask.ofIndices(source.image().grid(), voxels);
  }

  @Override
  public void add(ExportSource frame) throws IOException {
    Image image = frame.image();
    Placement place = image.placement();
    Mesh mesh = new Mesh(voxelsOf(frame));
    // Without these words, 3D Slicer takes the axes to run to the left and the back.
    String header =
        "PottsFlow mesh. SPACE=RAS. Unit: " + image.grid().spacing().unit().replace('µ', 'u');
    out.write(Arrays.copyOf(header.getBytes(StandardCharsets.US_ASCII), HEADER_BYTES));
    out.write(
        bytes.clear().putInt(Math.toIntExact(mesh.triangleCount())).array(), 0, Integer.BYTES);
    boolean mirrored = place.step(0).cross(place.step(1)).dot(place.step(2)) < 0;
    try {
      mesh.forEach(
          (a, b, c) -> write(place.at(a), place.at(mirrored ? c : b), place.at(mirrored ? b : c)));
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private void write(Vector3 a, Vector3 b, Vector3 c) {
    bytes.clear();
    for (Vector3 vector : List.of(b.minus(a).cross(c.minus(a)).unit(), a, b, c)) {
      bytes.putFloat((float) vector.x()).putFloat((float) vector.y()).putFloat((float) vector.z());
    }
    try {
      out.write(bytes.array());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
