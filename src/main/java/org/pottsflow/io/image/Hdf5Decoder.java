package org.pottsflow.io.image;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.ArrayShape;
import org.pottsflow.io.image.decode.Decoded;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.StatedScales;
import org.pottsflow.io.image.decode.StatedSpacing;

/** One array of an HDF5 file, with the axes that ilastik's {@code axistags} name. */
final class Hdf5Decoder extends Decoder {
  private static final int MAX_DEPTH = 16;

  /** What the header says of the array. */
  private record Description(ArrayShape shape, StatedSpacing spacing, Timing timing, int bits) {}

  private final Path file;
  private final String name;
  private final Description description;
  private final Decoded<IntToDoubleFunction> samples = new Decoded<>(1);

  Hdf5Decoder(Path file, String name) {
    this.file = file;
    this.name = name;
    description = with(file, hdf -> describe(hdf.getDatasetByPath(name)));
    storedAxes = description.shape.axes();
    Spacing spacing = calibrate(description.spacing, ArrayAxis.sizeOf('Z', storedAxes) > 1);
    layout = ArrayAxis.layout(storedAxes, spacing, PixelFormat.Kind.MEASURED, description.bits);
    acquisition = acquisition.withTiming(description.timing);
    axisNames = description.shape.names();
    description.shape.doubt(layout).ifPresent(warnings::add);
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

  private static Description describe(Dataset array) {
    List<JsonObject> tags = Json.objects(jsonOf(array, "axistags"), "axes");
    Attribute labels = array.getAttribute("DIMENSION_LABELS");
    List<String> names =
        tags.isEmpty() && labels != null && labels.getData() instanceof String[] each
            ? List.of(each)
            : tags.stream().map(tag -> Json.string(tag, "key")).toList();
    StatedScales scales = new StatedScales();
    JsonObject units = jsonOf(array, "axis_units");
    for (JsonObject tag : tags) {
      String key = Json.string(tag, "key");
      Json.optional(tag, "resolution")
          .ifPresent(
              size ->
                  scales.put(
                      ArrayShape.roles(List.of(key)), size.getAsDouble(), Json.string(units, key)));
    }
    boolean floats = array.getJavaType() == float.class || array.getJavaType() == double.class;
    return new Description(
        ArrayShape.of(
            Arrays.stream(array.getDimensions()).asLongStream().toArray(), ArrayShape.roles(names)),
        elementSize(array).orElseGet(scales::spacing),
        scales.timing(),
        floats ? Float.SIZE : Byte.SIZE * array.getDataType().getSize());
  }

  /** An attribute that holds a JSON object, as ilastik's do; or an empty object. */
  private static JsonObject jsonOf(Dataset array, String name) {
    Attribute attribute = array.getAttribute(name);
    return attribute != null && attribute.getData() instanceof String text
        ? asObject(JsonParser.parseString(text))
        : new JsonObject();
  }

  /** Some writers leave out the object around the list of axes. */
  private static JsonObject asObject(JsonElement json) {
    return json instanceof JsonObject object ? object : Json.of("axes", json);
  }

  /** Fiji's HDF5 plug-in writes the sizes along z, y and x. */
  private static Optional<StatedSpacing> elementSize(Dataset array) {
    Attribute stated = array.getAttribute("element_size_um");
    if (stated == null || !Arrays.equals(stated.getDimensions(), new int[] {3})) {
      return Optional.empty();
    }
    IntToDoubleFunction sizes = numbers(stated.getData());
    IntToDoubleFunction size =
        k -> Double.parseDouble(Float.toString((float) sizes.applyAsDouble(k)));
    return Optional.of(
        new StatedSpacing(
            size.applyAsDouble(2), size.applyAsDouble(1), size.applyAsDouble(0), "µm"));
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
            .mapToLong(role -> ArrayAxis.strideOf((char) role, ArrayAxis.reversed(storedAxes)))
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
