package org.pottsflow.io.image;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoded;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.StatedSpacing;

/** One array of an HDF5 file, with the axes that ilastik's {@code axistags} name. */
final class Hdf5Decoder extends Decoder {
  private static final Pattern AXIS_KEY = Pattern.compile("\"key\"\\s*:\\s*\"(\\w)\"");
  private static final int MAX_DEPTH = 16;

  /** An unnamed last axis of up to this size is taken for the channels. */
  private static final int MOST_UNNAMED_CHANNELS = 8;

  /** What the header says of the array. */
  private record Description(List<ArrayAxis> axes, AxisNames names, Spacing spacing, int bits) {}

  private final Path file;
  private final String name;
  private final Description description;
  private final Decoded<IntToDoubleFunction> samples = new Decoded<>(1);

  Hdf5Decoder(Path file, String name) {
    this.file = file;
    this.name = name;
    description = with(file, hdf -> describe(hdf.getDatasetByPath(name)));
    layout =
        ArrayAxis.layout(
            description.axes, description.spacing, PixelFormat.Kind.MEASURED, description.bits);
    axisNames = description.names;
    if (axisNames == AxisNames.GUESSED) {
      warnings.add(
          "its axes have no names, and are read as %s in %d channel(s); an attribute 'axistags', as ilastik writes it, names them"
              .formatted(layout.stored().describe(), layout.bands().count()));
    }
  }

  /** The paths of the file's arrays of numbers that have two to five axes. */
  static List<String> arrays(Path file) {
    List<String> names = with(file, hdf -> arraysIn(hdf, 0).sorted().toList());
    if (names.isEmpty()) {
      throw new InputException("this HDF5 file holds no array of numbers with two to five axes");
    }
    return names;
  }

  /** Links are not followed, as they can lead to other files. */
  private static Stream<String> arraysIn(Node node, int depth) {
    if (node instanceof Dataset array) {
      int rank = array.getDimensions().length;
      boolean numbers =
          array.getJavaType().isPrimitive() || array.getJavaType() == BigInteger.class;
      return numbers && rank >= 2 && rank <= 5 ? Stream.of(array.getPath()) : Stream.empty();
    }
    return node instanceof Group group && depth < MAX_DEPTH
        ? group.getChildren().values().stream()
            .filter(child -> !child.isLink())
            .flatMap(child -> arraysIn(child, depth + 1))
        : Stream.empty();
  }

  private Description describe(Dataset array) {
    int[] sizes = array.getDimensions();
    String named = namedAxes(array);
    boolean channelsLast = sizes.length > 2 && sizes[sizes.length - 1] <= MOST_UNNAMED_CHANNELS;
    String usual = channelsLast ? "TZYXC" : "TCZYX";
    String roles =
        named.length() == sizes.length ? named : usual.substring(usual.length() - sizes.length);
    AxisNames names =
        named.length() == sizes.length || sizes.length == 2
            ? AxisNames.CERTAIN
            : sizes.length == 3 || (channelsLast && sizes.length == 4)
                ? AxisNames.GUESSED
                : AxisNames.UNKNOWN;
    List<ArrayAxis> axes = new ArrayList<>();
    for (int k = sizes.length - 1; k >= 0; k--) {
      axes.add(new ArrayAxis(roles.charAt(k), sizes[k]));
    }
    boolean floats = array.getJavaType() == float.class || array.getJavaType() == double.class;
    return new Description(
        axes,
        names,
        spacing(array),
        floats ? Float.SIZE : Byte.SIZE * array.getDataType().getSize());
  }

  private static String namedAxes(Dataset array) {
    Attribute tags = array.getAttribute("axistags");
    Attribute labels = array.getAttribute("DIMENSION_LABELS");
    String keys =
        tags != null && tags.getData() instanceof String json
            ? AXIS_KEY
                .matcher(json)
                .results()
                .map(key -> key.group(1))
                .collect(Collectors.joining())
            : labels != null && labels.getData() instanceof String[] each
                ? String.join("", each)
                : "";
    return keys.toUpperCase(Locale.ROOT).matches("[XYZCT]+") ? keys.toUpperCase(Locale.ROOT) : "";
  }

  /** Fiji's HDF5 plug-in writes the sizes along z, y and x. */
  private Spacing spacing(Dataset array) {
    Attribute stated = array.getAttribute("element_size_um");
    if (stated == null || !Arrays.equals(stated.getDimensions(), new int[] {3})) {
      return Spacing.PIXELS;
    }
    IntToDoubleFunction sizes = numbers(stated.getData());
    IntToDoubleFunction size =
        k -> Double.parseDouble(Float.toString((float) sizes.applyAsDouble(k)));
    return calibrate(
        new StatedSpacing(
            size.applyAsDouble(2), size.applyAsDouble(1), size.applyAsDouble(0), "µm"),
        array.getDimensions().length > 2);
  }

  @Override
  public void decode(int frame, Sink sink) {
    send(frame, 0, layout.stored().depth(), sink);
  }

  @Override
  public void decodeSlice(int slice, Sink sink) {
    send(0, slice, slice + 1, sink);
  }

  private void send(int frame, int firstSlice, int endSlice, Sink sink) {
    Grid grid = layout.stored();
    IntToDoubleFunction all = samples.get(0, this::readArray);
    long[] strides =
        "XYZCT"
            .chars()
            .mapToLong(role -> ArrayAxis.strideOf((char) role, description.axes))
            .toArray();
    double[] row = new double[grid.width()];
    for (int band = 0; band < layout.bands().count(); band++) {
      for (int z = firstSlice; z < endSlice; z++) {
        for (int y = 0; y < grid.height(); y++) {
          long start = y * strides[1] + z * strides[2] + band * strides[3] + frame * strides[4];
          Arrays.setAll(row, x -> all.applyAsDouble((int) (start + x * strides[0])));
          sink.put(band, 0, y, z - firstSlice, row, row.length);
        }
      }
    }
  }

  /** The library reads a chunked array only as a whole, with all its time points. */
  private IntToDoubleFunction readArray() {
    double count = (double) layout.stored().size() * layout.bands().count() * layout.frames();
    if (count * description.bits / Byte.SIZE >= Integer.MAX_VALUE) {
      throw ReadErrors.tooLarge("an HDF5 array may have 2 GB; save it as TIFF");
    }
    Heap.require((long) (count * (description.bits / 4 + 2 * Float.BYTES)), "reading its array");
    return with(file, hdf -> numbers(hdf.getDatasetByPath(name).getDataFlat()));
  }

  private static IntToDoubleFunction numbers(Object array) {
    if (array instanceof float[] floats) {
      return i -> floats[i];
    }
    if (array instanceof int[] integers) {
      return i -> integers[i];
    }
    if (array instanceof boolean[] flags) {
      return i -> flags[i] ? 1 : 0;
    }
    if (array instanceof BigInteger[] large) {
      return i -> large[i].doubleValue();
    }
    if (array == null
        || !array.getClass().isArray()
        || !array.getClass().getComponentType().isPrimitive()) {
      throw ReadErrors.damaged("its array holds no numbers");
    }
    return i -> Array.getDouble(array, i);
  }

  /** The library reports bad data with any type of exception. */
  private static <T> T with(Path file, Function<HdfFile, T> task) {
    try (HdfFile hdf = new HdfFile(file)) {
      return task.apply(hdf);
    } catch (InputException refusal) {
      throw refusal;
    } catch (RuntimeException | StackOverflowError fault) {
      throw ReadErrors.damaged(
          "its HDF5 data cannot be decoded, or use a compression other than gzip, LZF and LZ4");
    }
  }
}
