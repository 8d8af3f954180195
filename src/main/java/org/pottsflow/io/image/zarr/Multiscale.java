package org.pottsflow.io.image.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Label;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.ArrayShape;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.StatedScales;

/**
 * What OME-Zarr says of one image.
 *
 * @param roles one for each axis, the slowest first; or none
 * @param units likewise, empty where there is none
 * @param datasets the finest first
 */
record Multiscale(
    ZarrNode node, String roles, List<String> units, List<Multiscale.Level> datasets) {
  /**
   * One resolution, with a step and the place of its first sample along each axis; or with none.
   */
  record Level(ZarrNode array, List<Double> scale, List<Double> translation) {}

  private static final int MOST_LEVELS = 64;
  private static final List<String> RGB = List.of("FF0000", "00FF00", "0000FF");

  /** A bare array, whose axes may have xarray's names. */
  static Multiscale ofArray(ZarrNode array) {
    List<String> names =
        Json.optional(array.fields(), "dimension_names")
            .or(() -> Json.optional(array.attributes(), "_ARRAY_DIMENSIONS"))
            .stream()
            .flatMap(Json::items)
            .map(name -> name.isJsonNull() ? "" : name.getAsString())
            .toList();
    return new Multiscale(
        array, ArrayShape.roles(names), List.of(), List.of(new Level(array, List.of(), List.of())));
  }

  static Multiscale of(ZarrNode group) {
    JsonObject first =
        ZarrNode.member(group.ome(), "multiscales").getAsJsonArray().get(0).getAsJsonObject();
    String version = Json.string(group.ome(), "version") + Json.string(first, "version");
    if (version.matches("0\\.([6-9]|\\d\\d).*|[1-9].*")) {
      throw ReadErrors.unsupported("OME-Zarr " + version, "save it as version 0.4 or 0.5");
    }
    List<JsonObject> axes =
        Json.optional(first, "axes").stream().flatMap(Json::items).map(Multiscale::axis).toList();
    // Before version 0.3, there were always five.
    String roles = axes.isEmpty() ? "TCZYX" : roles(axes);
    List<Level> levels =
        Json.objects(first, "datasets").stream()
            .limit(MOST_LEVELS)
            .map(dataset -> level(group, first, dataset, roles.length()))
            .toList();
    if (levels.isEmpty()) {
      throw ReadErrors.damaged("its OME-Zarr metadata list no resolution");
    }
    return new Multiscale(
        group, roles, axes.stream().map(axis -> Json.string(axis, "unit")).toList(), levels);
  }

  /** Version 0.3 has only names. */
  private static JsonObject axis(JsonElement entry) {
    if (entry.isJsonObject()) {
      return entry.getAsJsonObject();
    }
    JsonObject axis = new JsonObject();
    axis.add("name", entry);
    return axis;
  }

  /**
   * Axes of space with other names than x, y and z are taken in the usual order. Q stands for any
   * other kind.
   */
  private static String roles(List<JsonObject> axes) {
    StringBuilder roles = new StringBuilder();
    int inSpace = 0;
    for (int k = axes.size() - 1; k >= 0; k--) {
      String named = ArrayShape.roles(List.of(Json.string(axes.get(k), "name")));
      roles.append(
          switch (Json.string(axes.get(k), "type")) {
            case "time" -> 'T';
            case "channel" -> 'C';
            case "space" -> (named + "XYZQ".charAt(Math.min(3, inSpace++))).charAt(0);
            default -> (named + 'Q').charAt(0);
          });
    }
    return roles.reverse().toString();
  }

  /** The transformations of the whole image follow those of a resolution. */
  private static Level level(ZarrNode group, JsonObject image, JsonObject dataset, int rank) {
    double[] scale = DoubleStream.generate(() -> 1).limit(rank).toArray();
    double[] shift = new double[rank];
    for (JsonObject owner : List.of(dataset, image)) {
      for (JsonObject step : Json.objects(owner, "coordinateTransformations")) {
        String type = Json.string(step, "type");
        if (type.equals("scale") || type.equals("translation")) {
          double[] values =
              Json.items(ZarrNode.member(step, type))
                  .mapToDouble(JsonElement::getAsDouble)
                  .toArray();
          if (values.length != rank
              || !Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e30)) {
            throw ReadErrors.damaged("its " + type + " does not fit its " + rank + " axes");
          }
          Arrays.setAll(
              shift, k -> type.equals("scale") ? shift[k] * values[k] : shift[k] + values[k]);
          Arrays.setAll(scale, k -> type.equals("scale") ? scale[k] * values[k] : scale[k]);
        }
      }
    }
    boolean stated = dataset.has("coordinateTransformations");
    return new Level(
        group.child(ZarrNode.member(dataset, "path").getAsString()),
        stated ? Arrays.stream(scale).boxed().toList() : List.of(),
        stated ? Arrays.stream(shift).boxed().toList() : List.of());
  }

  /** A level's scale or translation, by role and with the units. */
  StatedScales withUnits(List<Double> values) {
    StatedScales scales = new StatedScales();
    for (int k = 0; k < Math.min(values.size(), units.size()); k++) {
      scales.put(roles.substring(k, k + 1), values.get(k), units.get(k));
    }
    return scales;
  }

  List<String> channelNames() {
    return ofChannels("label");
  }

  /** Whether viewers are told to show its channels as red, green and blue. */
  boolean isShownAsRgb() {
    return ofChannels("color").stream()
        .map(color -> color.toUpperCase(Locale.ROOT))
        .toList()
        .equals(RGB);
  }

  private List<String> ofChannels(String field) {
    return Json.objects(Json.object(node.ome(), "omero"), "channels").stream()
        .map(channel -> Json.string(channel, field))
        .toList();
  }

  /** The labels that a label image names, with their colours. */
  List<Label> labels() {
    JsonObject legend = Json.object(node.ome(), "image-label");
    Map<Integer, Label> byId = new TreeMap<>();
    for (JsonObject entry : Json.objects(legend, "properties")) {
      int id = ZarrNode.member(entry, "label-value").getAsInt();
      if (id > 0 && entry.get("name") instanceof JsonPrimitive name) {
        byId.put(id, Label.of(id).withName(name.getAsString()));
      }
    }
    for (JsonObject entry : Json.objects(legend, "colors")) {
      if (entry.get("rgba") instanceof JsonArray rgba) {
        int rgb =
            IntStream.range(0, 3).map(c -> (rgba.get(c).getAsInt() & 0xFF) << Argb.shift(c)).sum();
        byId.computeIfPresent(
            ZarrNode.member(entry, "label-value").getAsInt(), (id, label) -> label.withRgb(rgb));
      }
    }
    return List.copyOf(byId.values());
  }
}
