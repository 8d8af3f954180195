package org.pottsflow.io.image.zarr;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.ArrayShape;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.RegionDecoder;
import org.pottsflow.io.image.decode.Resolution;
import org.pottsflow.io.image.decode.StatedScales;

/** One resolution of an OME-Zarr image, or a bare array, read chunk by chunk. */
final class ZarrDecoder extends RegionDecoder {
  private final Multiscale image;
  private final int level;
  private final ZarrArray array;
  private final String roles;

  ZarrDecoder(Multiscale image, int level) {
    this.image = image;
    this.level = level;
    Multiscale.Level own = image.datasets().get(level);
    array = new ZarrArray(own.array());
    if (!image.node().isArray() && image.roles().length() != array.shape().length) {
      throw ReadErrors.damaged(
          "it names %d axes, but its array has %d"
              .formatted(image.roles().length(), array.shape().length));
    }
    ArrayShape shape = ArrayShape.of(array.shape(), image.roles());
    storedAxes = shape.axes();
    axisNames = shape.names();
    roles =
        storedAxes.stream().map(axis -> String.valueOf(axis.role())).collect(Collectors.joining());
    if (!roles.matches("[^X]*X[^X]*") || !roles.matches("[^Y]*Y[^Y]*")) {
      throw ReadErrors.damaged("it does not have one axis x and one axis y");
    }
    StatedScales scales = image.withUnits(own.scale());
    Spacing spacing = calibrate(scales.spacing(), ArrayAxis.sizeOf('Z', storedAxes) > 1);
    boolean rgb =
        ArrayAxis.sizeOf('C', storedAxes) == 3 && array.type().bits() == 8 && image.isShownAsRgb();
    layout =
        ArrayAxis.largeLayout(
            storedAxes,
            spacing,
            rgb ? PixelFormat.Kind.RGB : PixelFormat.Kind.MEASURED,
            array.type().rangeBits());
    acquisition =
        acquisition
            .withTiming(scales.timing())
            .withChannelNames(rgb ? List.of() : image.channelNames(), layout.bands().count());
    notes = new KeyValueText(PropertyText.of(image.labels()));
    placement = placement(image.withUnits(own.translation()), spacing);
    shape.doubt(layout).ifPresent(warnings::add);
  }

  /** Only an image that is moved from the origin has a place. */
  private static Optional<Placement> placement(StatedScales shift, Spacing spacing) {
    String unit = spacing.unit().equals(Spacing.PIXELS.unit()) ? "" : spacing.unit();
    double[] at =
        Stream.of("X", "Y", "Z")
            .mapToDouble(role -> shift.size(role, unit))
            .map(size -> Double.isNaN(size) ? 0 : size)
            .toArray();
    Vector3 origin = new Vector3(at[0], at[1], at[2]);
    return Optional.of(Placement.alongAxes(origin, spacing, Placement.SCANNER).withIgnoredUnit())
        .filter(place -> origin.length() > 0);
  }

  /** The metadata, and some of the chunks, which may be millions. */
  @Override
  public List<Path> otherFiles() {
    return Stream.of(
            image.node().files(), image.datasets().get(level).array().files(), array.someFiles())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<Resolution> coarser() {
    return ZarrNode.checked(
        () -> IntStream.range(1, image.datasets().size()).mapToObj(this::resolution).toList());
  }

  private Resolution resolution(int index) {
    ZarrDecoder copy = new ZarrDecoder(image, index);
    if (copy.layout.frames() != layout.frames() || !copy.layout.bands().equals(layout.bands())) {
      throw ReadErrors.damaged("its resolutions differ in their channels, time points or type");
    }
    double[] factors = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int fine = layout.stored().length(axis);
      int coarse = copy.layout.stored().length(axis);
      double stated =
          copy.layout.stored().spacing().along(axis) / layout.stored().spacing().along(axis);
      // Some writers give every resolution the scale of the finest.
      factors[axis] =
          Math.abs(fine / stated - coarse) <= 1 && fine > 1 ? stated : (double) fine / coarse;
    }
    return new Resolution(copy, new Vector3(factors[0], factors[1], factors[2]));
  }

  @Override
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink) {
    long[] first = alongAxes(region.x(), region.y(), region.z(), 0, frame, 0);
    long[] end =
        alongAxes(
            region.endX(), region.endY(), region.endZ(), layout.bands().count(), frame + 1, 1);
    int[] places = "XYZC".chars().map(role -> axisOf((char) role)).toArray();
    array.read(
        first,
        end,
        places[0],
        (at, values, count) -> {
          IntUnaryOperator within =
              role -> places[role] < 0 ? 0 : (int) (at[places[role]] - first[places[role]]);
          sink.put(
              within.applyAsInt(3),
              within.applyAsInt(0),
              within.applyAsInt(1),
              within.applyAsInt(2),
              values,
              count);
        });
  }

  /** The place among the array's axes of the one with a role, or −1. */
  private int axisOf(char role) {
    return IntStream.range(0, roles.length())
        .filter(k -> roles.charAt(k) == role && (storedAxes.get(k).size() > 1 || role == 'X'))
        .findFirst()
        .orElse(-1);
  }

  /** Takes positions along x, y, z, channels and time, and one for every axis of length 1. */
  private long[] alongAxes(int... positions) {
    return IntStream.range(0, roles.length())
        .mapToLong(
            k -> positions[storedAxes.get(k).size() == 1 ? 5 : "XYZCT".indexOf(roles.charAt(k))])
        .toArray();
  }
}
