package org.pottsflow.io.seeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Heap;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/** Seeds from the shapes of QuPath's GeoJSON or labelme's JSON, with one label for each class. */
final class JsonSeeds {
  private static final int MAX_BYTES = 1 << 27;
  private static final Pattern START =
      Pattern.compile("(\\xEF\\xBB\\xBF)?\\s*(\\{\\s*[\"}]|\\[\\s*[{\\]])");

  private JsonSeeds() {}

  static boolean matches(FileBytes file) throws IOException {
    return START.matcher(file.start(256)).lookingAt();
  }

  static ImportedSeeds read(FileBytes file, TargetImage image) throws IOException {
    return draw(annotations(file, image), image);
  }

  /**
   * For each voxel, its shape's number, or 0. Unless all state one, that is its place in the file.
   */
  static int[] numbers(FileBytes file, TargetImage image) throws IOException {
    List<Annotation> shapes = annotations(file, image);
    ShapeCanvas canvas = new ShapeCanvas(image);
    boolean stated = shapes.stream().allMatch(shape -> shape.object() > 0);
    IntStream.range(0, shapes.size())
        .forEach(k -> canvas.add(shapes.get(k), stated ? shapes.get(k).object() : k + 1));
    int[] numbers = new int[image.grid().size()];
    canvas.draw(number -> i -> numbers[i] = number);
    return numbers;
  }

  static List<Annotation> annotations(FileBytes file, TargetImage image) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new InputException("the file is too large: JSON seeds may have 128 MB");
    }
    Heap.require(30 * file.size(), "reading its shapes");
    try {
      JsonElement root =
          JsonParser.parseString(new String(file.read(0, file.size()).array(), UTF_8));
      return root instanceof JsonObject object && object.has("shapes")
          ? LabelmeShapes.of(object, image.grid())
          : GeoJsonShapes.of(root);
    } catch (JsonParseException e) {
      throw ReadErrors.damaged("it is not valid JSON");
    } catch (IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | IndexOutOfBoundsException e) {
      throw ReadErrors.damaged("its shapes are not laid out as in GeoJSON or labelme");
    }
  }

  /** A member that has to be there. */
  static JsonElement member(JsonObject object, String name) {
    return optional(object, name)
        .orElseThrow(() -> ReadErrors.damaged("a shape has no '" + name + "'"));
  }

  static Optional<JsonElement> optional(JsonObject object, String name) {
    return Optional.ofNullable(object.get(name)).filter(value -> !value.isJsonNull());
  }

  static Stream<JsonElement> items(JsonElement array) {
    return array.getAsJsonArray().asList().stream();
  }

  /** The x, y, x, y, … of a list of points. */
  static double[] points(JsonElement list) {
    double[] points =
        items(list)
            .flatMapToDouble(
                point ->
                    IntStream.range(0, 2)
                        .mapToDouble(k -> point.getAsJsonArray().get(k).getAsDouble()))
            .toArray();
    if (!Arrays.stream(points).allMatch(value -> Math.abs(value) < 1e12)) {
      throw ReadErrors.damaged("a coordinate is out of range");
    }
    return points;
  }

  private static ImportedSeeds draw(List<Annotation> annotations, TargetImage image) {
    boolean numbered = annotations.stream().allMatch(annotation -> annotation.id() > 0);
    List<String> names = annotations.stream().map(Annotation::name).distinct().sorted().toList();
    ToIntFunction<Annotation> id =
        annotation ->
            numbered ? annotation.id() : Collections.binarySearch(names, annotation.name()) + 1;
    SortedMap<Integer, Label> byId = new TreeMap<>();
    for (Annotation annotation : annotations) {
      Label label = Label.of(id.applyAsInt(annotation)).withName(annotation.name());
      byId.putIfAbsent(label.id(), annotation.rgb() < 0 ? label : label.withRgb(annotation.rgb()));
    }
    if (byId.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels("classes");
    }

    ShapeCanvas canvas = new ShapeCanvas(image);
    annotations.forEach(
        annotation -> canvas.add(annotation, byId.headMap(id.applyAsInt(annotation)).size() + 1));
    byte[] slots = new byte[image.grid().size()];
    canvas.draw(slot -> i -> slots[i] = (byte) slot);
    return new ImportedSeeds(
        new LabelMap(image.grid(), List.copyOf(byId.values()), slots),
        numbered ? LabelKey.VALUE : LabelKey.NAME);
  }
}
