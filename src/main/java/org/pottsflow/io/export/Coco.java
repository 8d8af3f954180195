package org.pottsflow.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.Json;
import org.pottsflow.segmentation.measure.Outline;
import org.pottsflow.segmentation.measure.Rings;

/** Objects as COCO's instance annotations. Each slice of each time point is an image. */
public final class Coco implements OutlineEncoder {
  private final JsonWriter json;
  private final String imageName;
  private final List<JsonObject> images = new ArrayList<>();
  private final SortedMap<Integer, JsonElement> categories = new TreeMap<>();
  private Grid grid = new Grid(1, 1);
  private int annotations;

  Coco(OutputStream out, String imageName) throws IOException {
    this.imageName = imageName;
    json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    json.beginObject()
        .name("info")
        .beginObject()
        .name("description")
        .value("Segmented with PottsFlow")
        .endObject();
    json.name("annotations").beginArray();
  }

  /** Writes one file from several of ours, which are given by the names that their images get. */
  public static void join(Map<String, Path> files, OutputStream out) throws IOException {
    Coco all = new Coco(out, "");
    for (Map.Entry<String, Path> file : files.entrySet()) {
      String text = Files.readString(file.getValue());
      int earlier = all.images.size();
      List<JsonObject> moved =
          Json.reading(
              () ->
                  all.adopt(JsonParser.parseString(text).getAsJsonObject(), file.getKey(), earlier),
              () ->
                  new InputException(
                      file.getValue()
                          + ": this file was changed since it was written; delete it, and run again"));
      for (JsonObject annotation : moved) {
        all.write(annotation);
      }
    }
    all.finish();
  }

  /** Takes a file's images and categories, and returns its annotations. */
  private List<JsonObject> adopt(JsonObject file, String name, int earlier) {
    for (JsonObject image : Json.objects(file, "images")) {
      image.addProperty("id", images.size() + 1);
      image.addProperty("file_name", name);
      images.add(image);
    }
    Json.objects(file, "categories")
        .forEach(
            category ->
                categories.putIfAbsent(Integer.valueOf(Json.string(category, "id")), category));
    List<JsonObject> own = Json.objects(file, "annotations");
    own.forEach(
        annotation ->
            annotation.addProperty(
                "image_id", earlier + Integer.parseInt(Json.string(annotation, "image_id"))));
    return own;
  }

  @Override
  public void begin(Grid whole, ImageMetadata image, List<Label> labels) {
    grid = whole;
    labels.forEach(
        label -> categories.put(label.id(), Json.of("id", label.id(), "name", label.name())));
    for (int z = 0; z < grid.depth(); z++) {
      JsonObject entry =
          Json.of(
              "id",
              images.size() + 1,
              "file_name",
              imageName,
              "width",
              grid.width(),
              "height",
              grid.height());
      if (grid.isVolume()) {
        entry.addProperty("slice", z + 1);
      }
      if (image.frames() > 1) {
        entry.addProperty("frame", image.frame() + 1);
      }
      images.add(entry);
    }
  }

  /** COCO's polygons have no holes, so an object with any is given by its runs. */
  @Override
  public void add(List<Outline> pieces) throws IOException {
    List<int[]> rings = pieces.stream().flatMap(piece -> piece.rings().stream()).toList();
    IntSummaryStatistics x = coordinates(rings, 0);
    IntSummaryStatistics y = coordinates(rings, 1);
    Outline first = pieces.get(0);
    write(
        Json.of(
            "id",
            0,
            "image_id",
            images.size() - grid.depth() + first.slice() + 1,
            "category_id",
            first.label().id(),
            "object",
            first.object(),
            "iscrowd",
            0,
            "area",
            rings.stream().mapToLong(Rings::area).sum(),
            "bbox",
            List.of(x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin()),
            "segmentation",
            rings.size() == pieces.size()
                ? rings.stream().map(ring -> Arrays.stream(ring).boxed().toList()).toList()
                : Json.of("size", List.of(grid.height(), grid.width()), "counts", runs(rings))));
  }

  private static IntSummaryStatistics coordinates(List<int[]> rings, int axis) {
    return rings.stream()
        .flatMapToInt(ring -> IntStream.range(0, ring.length / 2).map(k -> ring[2 * k + axis]))
        .summaryStatistics();
  }

  /**
   * The lengths of the runs outside and inside in turn, down each column. A run ends wherever a
   * ring crosses it.
   */
  private List<Long> runs(List<int[]> rings) {
    NavigableSet<Long> ends = new TreeSet<>();
    for (int[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        int next = ring[(i + 2) % ring.length];
        for (long x = Math.min(ring[i], next); x < Math.max(ring[i], next); x++) {
          long end = x * grid.height() + ring[i + 1];
          // One column's foot is the next one's head.
          if (!ends.remove(end)) {
            ends.add(end);
          }
        }
      }
    }
    ends.add((long) grid.width() * grid.height());
    return ends.stream().map(end -> end - requireNonNullElse(ends.lower(end), 0L)).toList();
  }

  private void write(JsonObject annotation) throws IOException {
    annotation.addProperty("id", ++annotations);
    json.jsonValue(annotation.toString());
  }

  @Override
  public void finish() throws IOException {
    json.endArray().name("images").jsonValue(Json.array(images.stream()).toString());
    json.name("categories")
        .jsonValue(Json.array(categories.values().stream()).toString())
        .endObject()
        .close();
  }
}
