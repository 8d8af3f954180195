package org.pottsflow.io.image.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.Confined;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * The metadata of one group or array.
 *
 * @param version of Zarr: 2 or 3
 * @param files those that hold the metadata
 */
record ZarrNode(
    Path folder, int version, JsonObject fields, JsonObject attributes, List<Path> files) {
  private static final int MAX_BYTES = 1 << 26;
  private static final String THIRD = "zarr.json";
  private static final List<String> SECOND = List.of(".zarray", ".zgroup");

  static boolean isAt(Path folder) {
    return Stream.concat(Stream.of(THIRD), SECOND.stream())
        .map(folder::resolve)
        .anyMatch(Files::isRegularFile);
  }

  static ZarrNode at(Path folder) {
    Path third = folder.resolve(THIRD);
    if (Files.exists(third)) {
      JsonObject fields = parse(third);
      return new ZarrNode(folder, 3, fields, Json.object(fields, "attributes"), List.of(third));
    }
    Path own =
        SECOND.stream()
            .map(folder::resolve)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    ReadErrors.damaged(
                        "'" + folder.getFileName() + "' is missing, or has no Zarr metadata"));
    Path attributes = folder.resolve(".zattrs");
    return Files.exists(attributes)
        ? new ZarrNode(folder, 2, parse(own), parse(attributes), List.of(own, attributes))
        : new ZarrNode(folder, 2, parse(own), new JsonObject(), List.of(own));
  }

  private static JsonObject parse(Path file) {
    return FileBytes.open(
        file,
        bytes -> {
          if (bytes.size() > MAX_BYTES) {
            throw new InputException("the file is too large: Zarr's metadata may have 64 MB");
          }
          Heap.require(30 * bytes.size(), "reading its metadata");
          String text = new String(bytes.read(0, bytes.size()).array(), UTF_8);
          return checked(() -> JsonParser.parseString(text).getAsJsonObject());
        });
  }

  /** Does work that reads metadata. */
  static <T> T checked(Supplier<T> work) {
    return Json.reading(work, () -> ReadErrors.damaged("its Zarr metadata are not valid"));
  }

  static JsonElement member(JsonObject object, String name) {
    return Json.optional(object, name)
        .orElseThrow(() -> ReadErrors.damaged("its Zarr metadata have no '" + name + "'"));
  }

  boolean isArray() {
    return fields.has("shape");
  }

  /** OME's attributes, which have an object of their own from version 0.5 on. */
  JsonObject ome() {
    return attributes.has("ome") ? Json.object(attributes, "ome") : attributes;
  }

  boolean isImage() {
    return isArray() || ome().has("multiscales");
  }

  /** Where a path in the metadata leads. */
  Path resolve(String path) {
    return Confined.resolve(folder, path, files.get(0));
  }

  ZarrNode child(String path) {
    return at(resolve(path));
  }
}
