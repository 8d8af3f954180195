package org.pottsflow.io.export.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.Json;

/** The metadata of a label image in OME-Zarr, whose resolutions halve x and y. */
record ZarrMetadata(LabelHeader header, ZarrVersion version, List<Grid> levels, int chunk) {
  private static final String CREATOR = "\"name\": \"PottsFlow\"";
  private static final int MOST_READ = 1 << 20;

  /** Whether a folder holds a label image that PottsFlow wrote, and nothing else. */
  static boolean isOurs(Path folder) {
    Path attributes =
        folder.resolve(Files.exists(folder.resolve("zarr.json")) ? "zarr.json" : ".zattrs");
    try (Stream<Path> entries = Files.list(folder);
        InputStream in = Files.newInputStream(attributes)) {
      // The system leaves hidden files in any folder.
      return entries.allMatch(
              entry -> String.valueOf(entry.getFileName()).matches("\\d+|zarr\\.json|\\..*"))
          && new String(in.readNBytes(MOST_READ), UTF_8)
              .matches("(?s).*\"_creator\": \\{\\s*" + CREATOR + ".*");
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Its axes, the slowest first. */
  private String axes() {
    return (header.frames() > 1 ? "t" : "") + (header.grid().isVolume() ? "z" : "") + "yx";
  }

  /** The name of a chunk's file. */
  String key(int level, int frame, int z, int row, int column) {
    return level
        + (version == ZarrVersion.ON_ZARR_2 ? "/" : "/c/")
        + along(frame, z, row, column).map(Object::toString).collect(Collectors.joining("/"));
  }

  private Stream<Number> along(Number t, Number z, Number y, Number x) {
    return axes().chars().mapToObj(axis -> List.of(t, z, y, x).get("tzyx".indexOf(axis)));
  }

  /** The JSON files, by their names. */
  Map<String, JsonObject> files() {
    Map<String, JsonObject> files = new LinkedHashMap<>();
    boolean second = version == ZarrVersion.ON_ZARR_2;
    for (int level = 0; level < levels.size(); level++) {
      files.put(
          level + (second ? "/.zarray" : "/zarr.json"),
          second ? secondArray(levels.get(level)) : thirdArray(levels.get(level)));
    }
    JsonObject ome = Json.of("multiscales", List.of(multiscale()), "image-label", legend());
    JsonObject attributes = second ? ome : Json.of("ome", ome);
    attributes.add("_creator", Json.of("name", "PottsFlow"));
    if (second) {
      files.put(".zgroup", Json.of("zarr_format", 2));
      files.put(".zattrs", attributes);
    } else {
      ome.addProperty("version", version.number());
      files.put(
          "zarr.json", Json.of("zarr_format", 3, "node_type", "group", "attributes", attributes));
    }
    return files;
  }

  private List<Number> shape(Grid grid) {
    return along(header.frames(), grid.depth(), grid.height(), grid.width()).toList();
  }

  private JsonObject secondArray(Grid grid) {
    int bytes = header.picture().samples().bytes();
    return Json.of(
        "zarr_format",
        2,
        "shape",
        shape(grid),
        "chunks",
        along(1, 1, chunk, chunk).toList(),
        "dtype",
        (bytes == 1 ? "|u" : "<u") + bytes,
        "compressor",
        Json.of("id", "gzip", "level", 6),
        "fill_value",
        0,
        "order",
        "C",
        "filters",
        JsonNull.INSTANCE,
        "dimension_separator",
        "/");
  }

  private JsonObject thirdArray(Grid grid) {
    return Json.of(
        "zarr_format", 3,
        "node_type", "array",
        "shape", shape(grid),
        "data_type", "uint" + header.picture().samples().bits(),
        "chunk_grid", extension("regular", "chunk_shape", along(1, 1, chunk, chunk).toList()),
        "chunk_key_encoding", extension("default", "separator", "/"),
        "fill_value", 0,
        "codecs", List.of(extension("bytes", "endian", "little"), extension("gzip", "level", 6)),
        "dimension_names", List.of(axes().split("")));
  }

  private static JsonObject extension(String name, String setting, Object value) {
    return Json.of("name", name, "configuration", Json.of(setting, value));
  }

  private JsonObject multiscale() {
    return versioned(
        Json.of(
            "name",
            "labels",
            "type",
            "nearest",
            "axes",
            axes().chars().mapToObj(name -> axis(Character.toString(name))).toList(),
            "datasets",
            IntStream.range(0, levels.size()).mapToObj(this::dataset).toList()));
  }

  /** From version 0.5 on, the version stands once. */
  private JsonObject versioned(JsonObject object) {
    if (version == ZarrVersion.ON_ZARR_2) {
      object.addProperty("version", version.number());
    }
    return object;
  }

  private JsonObject axis(String name) {
    JsonObject axis = Json.of("name", name, "type", name.equals("t") ? "time" : "space");
    (name.equals("t")
            ? header.timing().unitName()
            : LengthUnits.name(header.grid().spacing().unit()))
        .ifPresent(unit -> axis.addProperty("unit", unit));
    return axis;
  }

  /** A coarser pixel is the first of the finer ones, so all resolutions begin at one place. */
  private JsonObject dataset(int level) {
    Spacing h = header.grid().spacing();
    List<JsonObject> steps = new ArrayList<>();
    steps.add(
        Json.of(
            "type",
            "scale",
            "scale",
            along(
                    header.timing().interval(),
                    h.z(),
                    Math.scalb(h.y(), level),
                    Math.scalb(h.x(), level))
                .toList()));
    Placement place = header.placement();
    if (place != null && place.isPlaced()) {
      Vector3 origin = place.origin().lpsToRas();
      steps.add(
          Json.of(
              "type",
              "translation",
              "translation",
              along(0.0, origin.z(), origin.y(), origin.x()).toList()));
    }
    return Json.of("path", Integer.toString(level), "coordinateTransformations", steps);
  }

  private JsonObject legend() {
    List<Label> labels = header.labels();
    return versioned(
        labels.isEmpty()
            ? new JsonObject()
            : Json.of(
                "colors",
                    labels.stream()
                        .map(
                            label ->
                                Json.of(
                                    "label-value",
                                    label.id(),
                                    "rgba",
                                    IntStream.range(0, 4)
                                        .mapToObj(c -> Argb.component(0xFF000000 | label.rgb(), c))
                                        .toList()))
                        .toList(),
                "properties",
                    labels.stream()
                        .map(label -> Json.of("label-value", label.id(), "name", label.name()))
                        .toList()));
  }
}
