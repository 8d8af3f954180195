package org.pottsflow.io.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.Quaternion;

/**
 * A label image as NIfTI-1. Its header holds the grid and its place, and nothing else of the
 * input's.
 */
final class NiftiEncoder {
  static final List<String> EXTENSIONS = List.of("nii.gz", "nii");

  private static final int HEADER_LENGTH = 348;
  private static final short LABEL_INTENT = 1002;
  private static final int COMMENT = 6;

  private NiftiEncoder() {}

  static void check(Path path, Grid grid) {
    if (Math.max(grid.width(), Math.max(grid.height(), grid.depth())) > Short.MAX_VALUE) {
      throw FileNames.refusal(
          path, "a NIfTI holds at most 32,767 voxels along an axis; end the name in .nrrd");
    }
  }

  static void write(
      Picture picture, @Nullable Placement placement, boolean compressed, OutputStream file)
      throws IOException {
    try (OutputStream out = compressed ? new GZIPOutputStream(file, 1 << 16) : file) {
      out.write(header(picture, placement));
      picture.writeSamples(out);
    }
  }

  private static byte[] header(Picture picture, @Nullable Placement placement) {
    byte[] legend = picture.legend().getBytes(US_ASCII);
    int extension = (legend.length + 8 + 15) / 16 * 16;
    byte[] bytes = new byte[HEADER_LENGTH + 4 + extension];
    ByteBuffer header = TiffDirectoryWriter.littleEndian(bytes).putInt(0, HEADER_LENGTH);
    Grid grid = picture.grid();
    int[] dim = {3, grid.width(), grid.height(), grid.depth(), 1, 1, 1, 1};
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
    double millimetres = LengthUnits.ratio(grid.spacing().unit(), "mm");
    int unit = Double.isNaN(millimetres) ? 0 : millimetres >= 1000 ? 1 : millimetres >= 1 ? 2 : 3;
    double scale = unit == 0 ? 1 : millimetres / Math.pow(1000, 2 - unit);
    header.put(123, (byte) unit);
    for (int axis = 0; axis < 3; axis++) {
      header.putFloat(80 + 4 * axis, (float) (scale * grid.spacing().along(axis)));
    }
    if (placement != null) {
      putAffine(header, placement, scale);
      putQuaternion(header, requireNonNullElse(placement.rigid(), placement), scale);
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

  /** A qform holds no shear, so a sheared scan gets none. */
  private static void putQuaternion(ByteBuffer header, Placement placement, double scale) {
    List<Vector3> axes = placement.directions().stream().map(Vector3::unit).toList();
    double handedness = axes.get(0).cross(axes.get(1)).dot(axes.get(2));
    if (Math.abs(handedness) > 1 - 1e-6) {
      Vector3 rotation = Quaternion.turningTo(axes.get(0), axes.get(1)).imaginary();
      header.putShort(252, (short) placement.space()).putFloat(76, (float) Math.signum(handedness));
      for (int k = 0; k < 3; k++) {
        header
            .putFloat(256 + 4 * k, (float) rotation.along(k))
            .putFloat(268 + 4 * k, (float) (scale * placement.origin().along(k)));
      }
    }
  }
}
