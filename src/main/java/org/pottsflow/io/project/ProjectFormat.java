package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A project as JSON, version 1. */
final class ProjectFormat {
  private ProjectFormat() {}

  static JsonObject encode(Project project, LinkFormat links) throws IOException {
    JsonArray hidden = new JsonArray();
    new TreeSet<>(project.hiddenIds()).forEach(hidden::add);
    JsonObject json = new JsonObject();
    json.add("image", links.encode(project.image()));
    json.add("costs", encode(project.source(), links));
    json.add("settings", SettingsFormat.encode(project.settings()));
    json.add("hiddenIds", hidden);
    json.addProperty("nextId", project.nextId());
    json.add("seeds", SeedFormat.encode(project.seeds()));
    return json;
  }

  private static JsonObject encode(SavedSource source, LinkFormat links) throws IOException {
    JsonObject json = new JsonObject();
    if (source instanceof SavedSource.Colors colors) {
      JsonObject byId = new JsonObject();
      new TreeMap<>(colors.rgbById())
          .forEach((id, rgb) -> byId.addProperty(id.toString(), JsonFields.colorText(rgb)));
      json.addProperty("from", "colors");
      json.add("colors", byId);
    } else if (source instanceof SavedSource.Stack stack) {
      json.addProperty("from", "stack");
      json.add("stack", links.encode(stack.planes()));
      json.addProperty("probabilities", stack.probabilities());
    } else if (source instanceof SavedSource.Example example) {
      json.addProperty("from", "example");
      json.add("image", links.encode(example.image()));
      json.add("seeds", SeedFormat.encode(example.seeds()));
    } else {
      json.addProperty("from", source instanceof SavedSource.Clusters ? "clusters" : "strokes");
    }
    return json;
  }

  static Project decode(JsonFields json, LinkFormat links) {
    return new Project(
        links.decode(json.object("image")),
        SeedFormat.decode(json.object("seeds")),
        Set.copyOf(json.list("hiddenIds", JsonFields::integer)),
        json.integer("nextId"),
        decodeSource(json.object("costs"), links),
        SettingsFormat.decode(json.object("settings")));
  }

  private static SavedSource decodeSource(JsonFields json, LinkFormat links) {
    return switch (json.text("from")) {
      case "strokes" -> new SavedSource.Strokes();
      case "clusters" -> new SavedSource.Clusters();
      case "colors" -> new SavedSource.Colors(json.byId("colors", JsonFields::color));
      case "stack" ->
          new SavedSource.Stack(links.decode(json.object("stack")), json.flag("probabilities"));
      case "example" ->
          new SavedSource.Example(
              links.decode(json.object("image")), SeedFormat.decode(json.object("seeds")));
      default -> throw JsonFields.wrong("from", "a known source of costs");
    };
  }
}
