package org.pottsflow.io.seeds;

import static org.pottsflow.io.Json.items;
import static org.pottsflow.io.Json.optional;
import static org.pottsflow.io.seeds.JsonSeeds.member;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.filter.ShapeRaster;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.ReadErrors;

/** The shapes of labelme's JSON. */
final class LabelmeShapes {
  /** The name of the shapes that mark what belongs to no class. */
  static final String IGNORED = "__ignore__";

  private LabelmeShapes() {}

  static List<Annotation> of(JsonObject file, Grid grid) {
    int width = optional(file, "imageWidth").map(JsonElement::getAsInt).orElse(grid.width());
    int height = optional(file, "imageHeight").map(JsonElement::getAsInt).orElse(grid.height());
    if (width != grid.width() || height != grid.height() || grid.isVolume()) {
      throw new InputException(
          "the seeds are " + width + " x " + height + ", but the image is " + grid.describe());
    }
    return items(member(file, "shapes"))
        .map(JsonElement::getAsJsonObject)
        .map(
            shape ->
                new Annotation(
                    member(shape, "label").getAsString(), 0, 0, -1, -1, -1, shape(shape)))
        .toList();
  }

  private static Consumer<ShapeRaster> shape(JsonObject shape) {
    String type = optional(shape, "shape_type").map(JsonElement::getAsString).orElse("polygon");
    double[] p = JsonSeeds.points(member(shape, "points"));
    if (p.length < 4 && (type.equals("circle") || type.equals("rectangle"))) {
      throw ReadErrors.damaged("a " + type + " has fewer than two points");
    }
    return switch (type) {
      case "polygon" -> raster -> raster.fill(List.of(p));
      case "rectangle" ->
          raster ->
              raster.fill(
                  List.of(
                      p.length > 4
                          ? p
                          : new double[] {p[0], p[1], p[2], p[1], p[2], p[3], p[0], p[3]}));
      case "circle" ->
          raster -> raster.line(Arrays.copyOf(p, 2), 2 * Math.hypot(p[2] - p[0], p[3] - p[1]));
      case "line", "linestrip" -> raster -> raster.line(p, 1);
      case "point", "points" ->
          raster ->
              IntStream.range(0, p.length / 2).forEach(k -> raster.point(p[2 * k], p[2 * k + 1]));
      default ->
          throw ReadErrors.unsupported("labelme's shape '" + type + "'", "draw it as a polygon");
    };
  }
}
