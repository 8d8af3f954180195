package org.pottsflow.io.image.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.Quaternion;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.StatedSpacing;

/**
 * The fields of a NIfTI-1 or NIfTI-2 header. They mean the same in both, but differ in width and
 * place.
 */
final class NiftiHeader {
  static final int FIRST_LENGTH = 348;
  static final int SECOND_LENGTH = 540;

  private final ByteBuffer bytes;
  private final boolean second;

  NiftiHeader(byte[] start) {
    bytes = ByteBuffer.wrap(start);
    if (start.length < FIRST_LENGTH) {
      throw ReadErrors.truncated();
    }
    if (start[0] != 0) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
    }
    second = bytes.getInt(0) == SECOND_LENGTH;
    if (start.length < length()) {
      throw ReadErrors.truncated();
    }
    if (!new String(start, second ? 4 : 344, 3, US_ASCII).equals(second ? "n+2" : "n+1")) {
      throw ReadErrors.unsupported(
          "an Analyze or NIfTI header whose pixels are in another file",
          "save it as one .nii file");
    }
  }

  int length() {
    return second ? SECOND_LENGTH : FIRST_LENGTH;
  }

  ByteOrder order() {
    return bytes.order();
  }

  /** The size along the axes 1 to 7: x, y, z, time, and then channels. */
  long size(int axis) {
    long rank = dim(0);
    if (rank < 1 || rank > 7) {
      throw ReadErrors.damaged("it describes " + rank + " axes");
    }
    return axis > rank ? 1 : dim(axis);
  }

  private long dim(int k) {
    return second ? bytes.getLong(16 + 8 * k) : bytes.getShort(40 + 2 * k);
  }

  int dataType() {
    return bytes.getShort(second ? 12 : 70);
  }

  long dataOffset() {
    return Math.max(length() + 4, second ? bytes.getLong(168) : (long) bytes.getFloat(108));
  }

  /** A slope of 0, or one that is no number, means that the values are not scaled. */
  Rescale rescale() {
    double slope = real(112, 176, 0);
    double intercept = real(112, 176, 1);
    return slope == 0 || !Double.isFinite(slope + intercept)
        ? Rescale.NONE
        : new Rescale(slope, intercept);
  }

  /** {@code unnamed} is the unit of a file that names none. */
  StatedSpacing spacing(String unnamed) {
    int code = units() & 7;
    String unit = code == 1 ? "m" : code == 2 ? "mm" : code == 3 ? "µm" : unnamed;
    double[] sizes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double stated = Math.abs(pixdim(axis + 1));
      double placed = code(1) > 0 ? affineColumn(axis).length() : stated;
      sizes[axis] = placed > 0 && !(Math.abs(placed - stated) < 1e-4 * placed) ? placed : stated;
    }
    return new StatedSpacing(sizes[0], sizes[1], sizes[2], unit);
  }

  /** Writers leave an interval of 1 where there is none, so it counts only with a unit. */
  Timing timing() {
    return switch (units() & 0x38) {
      case 8 -> Timing.every(pixdim(4), "s");
      case 16 -> Timing.every(pixdim(4), "ms");
      case 24 -> Timing.every(pixdim(4), "µs");
      default -> Timing.FRAMES;
    };
  }

  private int units() {
    return second ? bytes.getInt(500) : bytes.get(123);
  }

  /** The sform if there is one, and else the qform. */
  Optional<Placement> placement(Spacing spacing) {
    Optional<Placement> rigid = code(0) > 0 ? quaternionForm(spacing) : Optional.empty();
    List<Vector3> steps = List.of(affineColumn(0), affineColumn(1), affineColumn(2));
    return Placement.of(affineColumn(3), steps, spacing, code(1))
        .filter(affine -> code(1) > 0)
        .map(affine -> affine.withRigid(rigid.or(() -> withPixdim(affine)).orElse(null)))
        .or(() -> rigid)
        .map(place -> dim(0) == 2 ? place.asFlat() : place)
        .or(
            () ->
                Optional.of(Placement.alongAxes(Vector3.ZERO, spacing, Placement.UNPLACED))
                    .filter(none -> !spacing.unit().equals("mm")));
  }

  /** Without a qform, pixdim still gives ITK the steps. */
  private Optional<Placement> withPixdim(Placement affine) {
    List<Vector3> steps =
        IntStream.range(0, 3)
            .mapToObj(axis -> affine.step(axis).unit().times(statedStep(axis)))
            .toList();
    return Placement.of(affine.origin(), steps, affine.spacing(), Placement.UNPLACED)
        .filter(
            stated ->
                affine.isSquare()
                    && stated.distanceFrom(affine, new Grid(2, 2, 2, Spacing.PIXELS))
                        > 1e-4 * statedStep(0));
  }

  private double statedStep(int axis) {
    return pixdim(axis + 1) == 0 ? 1 : Math.abs(pixdim(axis + 1));
  }

  private Optional<Placement> quaternionForm(Spacing spacing) {
    Vector3 v = new Vector3(real(256, 352, 0), real(256, 352, 1), real(256, 352, 2));
    // As in NIfTI's own library, what is within rounding of a half turn is one.
    List<Vector3> columns =
        (1 - v.dot(v) < 1e-7
                ? new Quaternion(0, v.unit())
                : new Quaternion(Math.sqrt(1 - v.dot(v)), v))
            .columns();
    List<Vector3> steps =
        IntStream.range(0, 3)
            .mapToObj(
                axis -> {
                  double size = statedStep(axis);
                  return columns.get(axis).times(axis == 2 && pixdim(0) < 0 ? -size : size);
                })
            .toList();
    return Placement.of(
        new Vector3(real(256, 352, 3), real(256, 352, 4), real(256, 352, 5)),
        steps,
        spacing,
        code(0));
  }

  /** The code of the qform (0) or of the sform (1). */
  private int code(int form) {
    return second ? bytes.getInt(344 + 4 * form) : bytes.getShort(252 + 2 * form);
  }

  private double pixdim(int k) {
    return real(76, 104, k);
  }

  private Vector3 affineColumn(int k) {
    return new Vector3(real(280, 400, k), real(280, 400, 4 + k), real(280, 400, 8 + k));
  }

  /**
   * The k-th of a run of numbers. A float goes through its shortest decimal, so that 0.8 stays 0.8.
   */
  private double real(int inFirst, int inSecond, int k) {
    return second
        ? bytes.getDouble(inSecond + 8 * k)
        : Double.parseDouble(Float.toString(bytes.getFloat(inFirst + 4 * k)));
  }
}
