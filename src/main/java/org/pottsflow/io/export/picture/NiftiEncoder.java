package org.pottsflow.io.export.picture;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.Quaternion;

/**
 * A label image as NIfTI-1. Its header holds the grid and its place, and nothing else of the
 * input's.
 */
public final class NiftiEncoder {
  public static final List<String> EXTENSIONS = List.of("nii.gz", "nii");

  private static final int HEADER_LENGTH = 348;
  private static final short LABEL_INTENT = 1002;
  private static final int COMMENT = 6;

  private static final int SECONDS = 8;

  private NiftiEncoder() {}

  public static void check(Path path, Grid grid, int frames) {
    if (Math.max(Math.max(grid.width(), grid.height()), Math.max(grid.depth(), frames))
        > Short.MAX_VALUE) {
      throw FileNames.refusal(
          path, "a NIfTI holds at most 32,767 voxels along an axis; end the name in .nrrd");
    }
  }

  /** Writes the header, and returns the stream for the samples of each time point in turn. */
  public static OutputStream begin(LabelHeader labels, boolean compressed, OutputStream file)
      throws IOException {
    OutputStream out = compressed ? new GZIPOutputStream(file, 1 << 16) : file;
    out.write(header(labels));
    return out;
  }

  private static byte[] header(LabelHeader labels) {
    Picture picture = labels.picture();
    Placement placement = labels.placement();
    String lengths = picture.grid().spacing().unit();
    // ITK would convert these numbers, while it leaves those of their image as they are.
    boolean unnamed =
        placement != null && placement.unitIgnored() && LengthUnits.ratio(lengths, "mm") != 1;
    byte[] legend =
        (picture.legend() + (unnamed ? "unit=" + PropertyText.escaped(lengths) + "\n" : ""))
            .getBytes(US_ASCII);
    int extension = (legend.length + 8 + 15) / 16 * 16;
    byte[] bytes = new byte[HEADER_LENGTH + 4 + extension];
    ByteBuffer header = TiffDirectoryWriter.littleEndian(bytes).putInt(0, HEADER_LENGTH);
    Grid grid = picture.grid();
    int[] dim = {
      labels.frames() > 1 ? 4 : placement != null && placement.flat() ? 2 : 3,
      grid.width(),
      grid.height(),
      grid.depth(),
      labels.frames(),
      1,
      1,
      1
    };
    for (int k = 0; k < dim.length; k++) {
      header.putShort(40 + 2 * k, (short) dim[k]).putFloat(76 + 4 * k, 1);
    }
    int bits = picture.samples().bits();
    header
        .putShort(68, LABEL_INTENT)
        .putShort(70, (short) (bits == 8 ? 2 : bits == 16 ? 512 : 8))
        .putShort(72, (short) bits);
    header.putFloat(108, bytes.length).putFloat(112, 1).put(344, "n+1".getBytes(US_ASCII));
    header
        .put(HEADER_LENGTH, (byte) 1)
        .putInt(HEADER_LENGTH + 4, extension)
        .putInt(HEADER_LENGTH + 8, COMMENT)
        .put(HEADER_LENGTH + 12, legend);

    // NIfTI has metres, millimetres and micrometres. Other lengths become the nearest of those.
    double millimetres = unnamed ? Double.NaN : LengthUnits.ratio(lengths, "mm");
    int unit = Double.isNaN(millimetres) ? 0 : millimetres >= 1000 ? 1 : millimetres >= 1 ? 2 : 3;
    double scale = unit == 0 ? 1 : millimetres / Math.pow(1000, 2 - unit);
    boolean timed = labels.frames() > 1 && !Double.isNaN(labels.timing().seconds());
    header
        .put(123, (byte) (unit | (timed ? SECONDS : 0)))
        .putFloat(92, timed ? (float) labels.timing().seconds() : 1);
    Placement rigid =
        placement == null
            ? Placement.alongAxes(Vector3.ZERO, grid.spacing(), Placement.UNPLACED)
            : requireNonNullElseGet(placement.rigid(), placement::squared);
    for (int axis = 0; axis < 3; axis++) {
      header.putFloat(80 + 4 * axis, (float) (scale * rigid.step(axis).length()));
    }
    if (placement != null && placement.isPlaced()) {
      putAffine(header, placement, scale);
    }
    if (rigid.isPlaced()) {
      putQuaternion(header, rigid, scale);
    }
    return bytes;
  }

  private static void putAffine(ByteBuffer header, Placement placement, double scale) {
    header.putShort(254, (short) placement.space());
    for (int column = 0; column < 4; column++) {
      Vector3 values = column < 3 ? placement.step(column) : placement.origin();
      for (int row = 0; row < 3; row++) {
        header.putFloat(280 + 16 * row + 4 * column, (float) (scale * values.along(row)));
      }
    }
  }

  private static void putQuaternion(ByteBuffer header, Placement placement, double scale) {
    List<Vector3> axes = placement.directions().stream().map(Vector3::unit).toList();
    double handedness = axes.get(0).cross(axes.get(1)).dot(axes.get(2));

    Vector3 rotation = Quaternion.turningTo(axes.get(0), axes.get(1)).imaginary();
    header.putShort(252, (short) placement.space()).putFloat(76, (float) Math.signum(handedness));
    for (int k = 0; k < 3; k++) {
      header
          .putFloat(256 + 4 * k, (float) rotation.along(k))
          .putFloat(268 + 4 * k, (float) (scale * placement.origin().along(k)));
    }
  }
}
