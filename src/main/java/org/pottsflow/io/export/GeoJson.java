package org.pottsflow.io.export;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.measure.Outline;
import org.pottsflow.segmentation.measure.Outlines;

/** Outlines as a GeoJSON feature collection in pixel coordinates, with QuPath's properties. */
final class GeoJson implements FrameEncoder {
  private final JsonWriter json;

  GeoJson(OutputStream out) throws IOException {
    json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
  }

  @Override
  public void add(ExportSource frame) throws IOException {
    ImageMetadata image = frame.image().metadata();
    for (List<Outline> pieces : Outlines.grouped(frame.objects())) {
      json.beginObject().name("type").value("Feature");
      geometry(
          json.name("geometry"),
          pieces,
          frame.image().grid().isVolume() || image.frames() > 1,
          image.frame());
      properties(json.name("properties"), pieces.get(0));
      json.endObject();
    }
  }

  @Override
  public void finish() throws IOException {
    json.endArray().endObject().close();
  }

  private static void geometry(JsonWriter json, List<Outline> pieces, boolean hasPlanes, int frame)
      throws IOException {
    json.beginObject()
        .name("type")
        .value(pieces.size() == 1 ? "Polygon" : "MultiPolygon")
        .name("coordinates");
    if (pieces.size() == 1) {
      polygon(json, pieces.get(0));
    } else {
      json.beginArray();
      for (Outline piece : pieces) {
        polygon(json, piece);
      }
      json.endArray();
    }
    if (hasPlanes) {
      json.name("plane").beginObject();
      json.name("c")
          .value(-1)
          .name("z")
          .value(pieces.get(0).slice())
          .name("t")
          .value(frame)
          .endObject();
    }
    json.endObject();
  }

  private static void polygon(JsonWriter json, Outline outline) throws IOException {
    json.beginArray();
    for (int[] ring : outline.rings()) {
      json.beginArray();
      for (int i = 0; i <= ring.length; i += 2) {
        json.beginArray().value(ring[i % ring.length]).value(ring[i % ring.length + 1]).endArray();
      }
      json.endArray();
    }
    json.endArray();
  }

  private static void properties(JsonWriter json, Outline outline) throws IOException {
    Label label = outline.label();
    // QuPath allows no colon or line break in the name of a class.
    String allowed =
        label.name().replaceAll("\\s*:\\s*", " - ").replaceAll("[\\p{Cc}\\v]+", " ").strip();
    String name = allowed.isEmpty() ? Label.of(label.id()).name() : allowed;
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
