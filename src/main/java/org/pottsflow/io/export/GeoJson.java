package org.pottsflow.io.export;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.io.QuPathNames;
import org.pottsflow.segmentation.measure.Outline;

/**
 * Outlines as a GeoJSON feature collection in the pixels of the finest resolution, with QuPath's
 * properties.
 */
final class GeoJson implements OutlineEncoder {
  private final JsonWriter json;
  private ImageMetadata image = ImageMetadata.NONE;
  private boolean hasPlanes;

  GeoJson(OutputStream out) throws IOException {
    json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
  }

  @Override
  public void begin(Grid grid, ImageMetadata metadata, List<Label> labels) {
    image = metadata;
    hasPlanes = grid.isVolume() || metadata.frames() > 1;
  }

  @Override
  public void add(List<Outline> pieces) throws IOException {
    json.beginObject().name("type").value("Feature").name("geometry");
    geometry(pieces);
    properties(json.name("properties"), pieces.get(0));
    json.endObject();
  }

  @Override
  public void finish() throws IOException {
    json.endArray().endObject().close();
  }

  private void geometry(List<Outline> pieces) throws IOException {
    json.beginObject()
        .name("type")
        .value(pieces.size() == 1 ? "Polygon" : "MultiPolygon")
        .name("coordinates");
    if (pieces.size() == 1) {
      polygon(pieces.get(0));
    } else {
      json.beginArray();
      for (Outline piece : pieces) {
        polygon(piece);
      }
      json.endArray();
    }
    if (hasPlanes) {
      json.name("plane").beginObject();
      json.name("c")
          .value(-1)
          .name("z")
          .value((int) (pieces.get(0).slice() * image.acquisition().reduction().z()))
          .name("t")
          .value(image.frame())
          .endObject();
    }
    json.endObject();
  }

  private void polygon(Outline outline) throws IOException {
    json.beginArray();
    for (int[] ring : outline.rings()) {
      json.beginArray();
      for (int i = 0; i <= ring.length; i += 2) {
        json.beginArray();
        coordinate(ring[i % ring.length], 0);
        coordinate(ring[i % ring.length + 1], 1);
        json.endArray();
      }
      json.endArray();
    }
    json.endArray();
  }

  private void coordinate(int position, int axis) throws IOException {
    double finest = position * image.acquisition().reduction().along(axis);
    if (finest == (long) finest) {
      json.value((long) finest);
    } else {
      json.value(Math.rint(finest * 1000) / 1000);
    }
  }

  private static void properties(JsonWriter json, Outline outline) throws IOException {
    Label label = outline.label();
    String name = QuPathNames.of(label.name(), label.id());
    json.beginObject().name("objectType").value("annotation");
    if (!name.equals(label.name())) {
      json.name("labelName").value(label.name());
    }
    json.name("classification").beginObject().name("name").value(name).name("color").beginArray();
    json.value(label.rgb() >> 16).value(label.rgb() >> 8 & 0xFF).value(label.rgb() & 0xFF);
    json.endArray().endObject();
    json.name("measurements").beginObject();
    json.name("label").value(label.id()).name("object").value(outline.object());
    json.endObject().endObject();
  }
}
