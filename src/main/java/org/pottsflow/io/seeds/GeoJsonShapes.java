package org.pottsflow.io.seeds;

import static org.pottsflow.io.Json.items;
import static org.pottsflow.io.Json.object;
import static org.pottsflow.io.Json.optional;
import static org.pottsflow.io.seeds.JsonSeeds.member;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.filter.ShapeRaster;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.QuPathNames;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * The features of GeoJSON in the pixels of the finest resolution, with the classes that QuPath and
 * we write.
 */
final class GeoJsonShapes {
  private static final String UNCLASSIFIED = "Unclassified";

  private GeoJsonShapes() {}

  /**
   * QuPath writes a collection, an array of features, or a single one. It leaves out the first
   * plane.
   */
  static List<Annotation> of(JsonElement root, Vector3 reduction) {
    JsonElement features =
        root instanceof JsonObject object ? optional(object, "features").orElse(root) : root;
    List<Annotation> all =
        (features instanceof JsonArray array ? array.asList() : List.of(features))
            .stream().map(feature -> annotation(feature.getAsJsonObject(), reduction)).toList();
    boolean planes = all.stream().anyMatch(annotation -> annotation.frame() >= 0);
    return all.stream()
        .map(
            a ->
                planes && a.frame() < 0
                    ? new Annotation(a.name(), a.id(), a.object(), a.rgb(), 0, 0, a.shape())
                    : a)
        .toList();
  }

  private static Annotation annotation(JsonObject feature, Vector3 reduction) {
    if (!feature.has("geometry")) {
      throw ReadErrors.unsupported(
          "JSON that is neither GeoJSON features nor labelme's shapes", "export one of those");
    }
    JsonObject geometry = member(feature, "geometry").getAsJsonObject();
    JsonObject properties = object(feature, "properties");
    JsonObject plane = object(geometry, "plane");
    JsonObject kind = object(properties, "classification");
    String name =
        optional(kind, "name")
            .map(JsonElement::getAsString)
            .or(
                () ->
                    optional(kind, "names")
                        .map(
                            names ->
                                items(names)
                                    .map(JsonElement::getAsString)
                                    .collect(Collectors.joining(": "))))
            .or(
                () ->
                    optional(properties, "classification")
                        .filter(JsonElement::isJsonPrimitive)
                        .or(() -> optional(properties, "name"))
                        .map(JsonElement::getAsString))
            .orElse(UNCLASSIFIED);
    int id =
        optional(object(properties, "measurements"), "label").map(JsonElement::getAsInt).orElse(0);
    // The exact name holds only for as long as the class is the one that stood for it.
    String exact =
        optional(properties, "labelName")
            .map(JsonElement::getAsString)
            .filter(label -> QuPathNames.of(label, id).equals(name))
            .orElse(name);
    int slice = index(plane, "z");
    int number =
        optional(object(properties, "measurements"), "object")
            .map(JsonElement::toString)
            .filter(text -> text.matches("\\d{1,9}"))
            .map(Integer::parseInt)
            .orElse(0);
    return new Annotation(
        exact,
        Math.max(0, id),
        number,
        color(kind),
        slice < 0 ? slice : (int) (slice / reduction.z()),
        index(plane, "t"),
        shape(geometry, reduction));
  }

  private static int index(JsonObject plane, String axis) {
    return optional(plane, axis).map(JsonElement::getAsInt).orElse(-1);
  }

  /** QuPath writes three numbers since release 0.4, and one before. */
  private static int color(JsonObject kind) {
    if (kind.get("color") instanceof JsonArray parts) {
      return IntStream.range(0, 3)
          .map(c -> (parts.get(c).getAsInt() & 0xFF) << Argb.shift(c))
          .sum();
    }
    return optional(kind, "colorRGB").map(packed -> Argb.rgb(packed.getAsInt())).orElse(-1);
  }

  private static Consumer<ShapeRaster> shape(JsonObject geometry, Vector3 reduction) {
    String type = member(geometry, "type").getAsString();
    List<Consumer<ShapeRaster>> parts;
    if (type.equals("GeometryCollection")) {
      parts =
          items(member(geometry, "geometries"))
              .map(part -> shape(part.getAsJsonObject(), reduction))
              .toList();
    } else if (type.startsWith("Multi")) {
      parts =
          items(member(geometry, "coordinates"))
              .map(part -> single(type.substring("Multi".length()), part, reduction))
              .toList();
    } else {
      parts = List.of(single(type, member(geometry, "coordinates"), reduction));
    }
    return raster -> parts.forEach(part -> part.accept(raster));
  }

  private static Consumer<ShapeRaster> single(
      String type, JsonElement coordinates, Vector3 reduction) {
    if (type.equals("Polygon")) {
      List<double[]> rings = items(coordinates).map(ring -> points(ring, reduction)).toList();
      return raster -> raster.fill(rings);
    }
    if (!type.equals("LineString") && !type.equals("Point")) {
      throw ReadErrors.unsupported("the geometry '" + type + "'", "remove it");
    }
    JsonArray alone = new JsonArray();
    alone.add(coordinates);
    double[] points = points(type.equals("Point") ? alone : coordinates, reduction);
    return raster -> raster.line(points, 1);
  }

  private static double[] points(JsonElement list, Vector3 reduction) {
    double[] points = JsonSeeds.points(list);
    Arrays.setAll(points, i -> points[i] / reduction.along(i % 2));
    return points;
  }
}
