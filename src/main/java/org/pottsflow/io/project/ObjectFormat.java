package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.pottsflow.segmentation.measure.ObjectEdit;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The settings for objects, and the cuts and joins, as JSON. */
final class ObjectFormat {
  private ObjectFormat() {}

  static JsonObject encode(ObjectSettings settings) {
    JsonObject json = new JsonObject();
    json.addProperty("fillHoles", settings.fillHoles());
    json.addProperty("split", settings.split());
    json.addProperty("minSize", settings.minSize());
    return json;
  }

  static ObjectSettings decode(JsonFields json) {
    return new ObjectSettings(json.flag("fillHoles"), json.flag("split"), json.integer("minSize"));
  }

  static JsonArray encodeEdits(List<ObjectEdit> edits) {
    JsonArray array = new JsonArray();
    for (ObjectEdit edit : edits) {
      JsonObject json = new JsonObject();
      json.addProperty(
          "kind",
          switch (edit.kind()) {
            case CUT -> "cut";
            case JOIN -> "join";
          });
      json.addProperty("x0", edit.x0());
      json.addProperty("y0", edit.y0());
      json.addProperty("x1", edit.x1());
      json.addProperty("y1", edit.y1());
      json.addProperty("z", edit.z());
      array.add(json);
    }
    return array;
  }

  /** The member {@code edits} of a project, or of one of its other images. */
  static List<ObjectEdit> decodeEdits(JsonFields owner) {
    return owner.list("edits", JsonFields::object).stream().map(ObjectFormat::edit).toList();
  }

  private static ObjectEdit edit(JsonFields json) {
    ObjectEdit.Kind kind =
        switch (json.text("kind")) {
          case "cut" -> ObjectEdit.Kind.CUT;
          case "join" -> ObjectEdit.Kind.JOIN;
          default -> throw JsonFields.wrong("kind", "cut or join");
        };
    return new ObjectEdit(
        kind,
        json.number("x0"),
        json.number("y0"),
        json.number("x1"),
        json.number("y1"),
        json.integer("z"));
  }
}
