package org.pottsflow.io.seeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.pottsflow.io.Json.items;
import static org.pottsflow.io.Json.object;
import static org.pottsflow.io.Json.optional;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.Heap;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.roi.RoiSeeds;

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

  /** As {@link RoiSeeds#numbers}. */
  static int[] numbers(FileBytes file, TargetImage image) throws IOException {
    List<Annotation> shapes = annotations(file, image);
    ShapeCanvas canvas = new ShapeCanvas(image);
    IntStream.range(0, shapes.size())
        .forEach(k -> canvas.add(shapes.get(k), shapes.get(k).isIgnored() ? 0 : k + 1));
    int[] numbers = new int[image.grid().size()];
    canvas.draw(number -> i -> numbers[i] = number);
    return RoiSeeds.renumbered(
        numbers,
        shapes.stream()
            .mapToInt(
                shape -> canvas.isOnItsFrame(shape) && !shape.isIgnored() ? shape.object() : -1)
            .toArray());
  }

  static List<Annotation> annotations(FileBytes file, TargetImage image) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new InputException("the file is too large: JSON seeds may have 128 MB");
    }
    Heap.require(30 * file.size(), "reading its shapes");
    String text = new String(file.read(0, file.size()).array(), UTF_8);
    JsonElement root =
        Json.reading(
            () -> JsonParser.parseString(text), () -> ReadErrors.damaged("it is not valid JSON"));
    return Json.reading(
        () ->
            root instanceof JsonObject object && object.has("shapes")
                ? LabelmeShapes.of(object, image.grid())
                : GeoJsonShapes.of(root, image.metadata().acquisition().reduction()),
        () -> ReadErrors.damaged("its shapes are not laid out as in GeoJSON or labelme"));
  }

  /** A member that has to be there. */
  static JsonElement member(JsonObject object, String name) {
    return optional(object, name)
        .orElseThrow(() -> ReadErrors.damaged("a shape has no '" + name + "'"));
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

  /**
   * The id of each class. QuPath keeps a shape's id when its class is changed, so an id goes to the
   * class that has it most often, and a class that is left without one gets its namesake's or a new
   * one.
   */
  private static ToIntFunction<Annotation> statedIds(List<Annotation> annotations) {
    Function<Annotation, List<Object>> kind = one -> List.of(one.name(), one.rgb());
    Map<String, Long> shapesByName =
        annotations.stream()
            .collect(Collectors.groupingBy(Annotation::name, Collectors.counting()));
    List<Annotation> claims =
        annotations.stream()
            .collect(
                Collectors.groupingBy(
                    one -> List.of(kind.apply(one), one.id()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .sorted(
                Comparator.comparing((List<Annotation> same) -> !hasUsualName(same.get(0)))
                    .thenComparingInt(same -> -same.size())
                    .thenComparingLong(same -> shapesByName.getOrDefault(same.get(0).name(), 0L)))
            .map(same -> same.get(0))
            .toList();
    Map<List<Object>, Integer> ids = new HashMap<>();
    for (Annotation one : claims) {
      if (!ids.containsValue(one.id())) {
        ids.putIfAbsent(kind.apply(one), one.id());
      }
    }
    int highest = claims.stream().mapToInt(Annotation::id).max().orElse(0);
    for (Annotation one : claims) {
      ids.putIfAbsent(
          kind.apply(one),
          IntStream.concat(
                  claims.stream()
                      .filter(other -> other.name().equals(one.name()))
                      .mapToInt(other -> ids.getOrDefault(kind.apply(other), 0))
                      .filter(id -> id > 0),
                  IntStream.iterate(highest, id -> id % Integer.MAX_VALUE + 1)
                      .skip(1)
                      .filter(id -> !ids.containsValue(id)))
              .findFirst()
              .orElseThrow());
    }
    return one -> requireNonNull(ids.get(kind.apply(one)));
  }

  private static boolean hasUsualName(Annotation annotation) {
    return annotation.name().equals(Label.of(annotation.id()).name());
  }

  private static ImportedSeeds draw(List<Annotation> shapes, TargetImage image) {
    List<Annotation> annotations = shapes.stream().filter(shape -> !shape.isIgnored()).toList();
    boolean numbered = annotations.stream().allMatch(annotation -> annotation.id() > 0);
    List<String> names = annotations.stream().map(Annotation::name).distinct().sorted().toList();
    if (names.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels("classes");
    }
    ToIntFunction<Annotation> id =
        numbered
            ? statedIds(annotations)
            : annotation -> Collections.binarySearch(names, annotation.name()) + 1;
    SortedMap<Integer, Label> byId = new TreeMap<>();
    for (Annotation annotation : annotations) {
      Label label = Label.of(id.applyAsInt(annotation)).withName(annotation.name());
      byId.putIfAbsent(label.id(), annotation.rgb() < 0 ? label : label.withRgb(annotation.rgb()));
    }
    if (byId.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels("classes");
    }

    ShapeCanvas canvas = new ShapeCanvas(image);
    shapes.forEach(
        shape ->
            canvas.add(
                shape, shape.isIgnored() ? 0 : byId.headMap(id.applyAsInt(shape)).size() + 1));
    byte[] slots = new byte[image.grid().size()];
    canvas.draw(slot -> i -> slots[i] = (byte) slot);
    return new ImportedSeeds(
        new LabelMap(image.grid(), List.copyOf(byId.values()), slots),
        numbered ? LabelKey.VALUE : LabelKey.NAME);
  }
}
