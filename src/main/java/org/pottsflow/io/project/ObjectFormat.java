package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.TreeMap;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectEdit;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The settings for objects, and the cuts, joins and links, as JSON. */
final class ObjectFormat {
  private ObjectFormat() {}

  static JsonObject encode(ObjectSettings settings) {
    JsonObject json = new JsonObject();
    json.addProperty("fillHoles", settings.fillHoles());
    json.addProperty("split", settings.split());
    json.addProperty("minSize", settings.minSize());
    json.addProperty("earlierRules", settings.earlierRules());
    Counting counting = settings.counting();
    JsonObject inside = new JsonObject();
    new TreeMap<>(counting.inside())
        .forEach((id, parent) -> inside.addProperty(id.toString(), parent));
    json.add("inside", inside);
    json.addProperty("maxSize", counting.maxSize());
    json.addProperty("excludeBorder", counting.excludeBorder());
    json.addProperty("track", counting.track());
    return json;
  }

  static ObjectSettings decode(JsonFields json, int version) {
    ObjectSettings shaping =
        new ObjectSettings(json.flag("fillHoles"), json.flag("split"), json.integer("minSize"));
    return version <= 6
        ? shaping.withEarlierRules(true)
        : shaping
            .withEarlierRules(json.flag("earlierRules"))
            .withCounting(
                new Counting(
                    json.byId("inside", JsonFields::integer),
                    json.integer("maxSize"),
                    json.flag("excludeBorder"),
                    json.flag("track")));
  }

  /** Adds links to a project, or to one of its other images. Without any it has no such member. */
  static void encodeLinks(List<LinkEdit> links, JsonObject owner) {
    if (!links.isEmpty()) {
      owner.add("links", MarkFormat.array(links, ObjectFormat::encode));
    }
  }

  private static JsonElement encode(LinkEdit link) {
    JsonObject json = new JsonObject();
    json.addProperty("pixel", link.voxel());
    if (link.earlier() != null) {
      json.addProperty("fromFrame", link.earlier().frame());
      json.addProperty("fromPixel", link.earlier().voxel());
    }
    return json;
  }

  static List<LinkEdit> decodeLinks(JsonFields owner) {
    return !owner.json().has("links")
        ? List.of()
        : owner.list("links", JsonFields::object).stream()
            .map(
                json ->
                    new LinkEdit(
                        json.integer("pixel"),
                        json.json().has("fromFrame")
                            ? new LinkEdit.Place(
                                json.integer("fromFrame"), json.integer("fromPixel"))
                            : null))
            .toList();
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
