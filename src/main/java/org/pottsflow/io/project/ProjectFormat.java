package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Set;
import java.util.TreeSet;

/** A project as JSON, version 1. */
final class ProjectFormat {
  private ProjectFormat() {}

  static JsonObject encode(Project project, LinkFormat links) {
    JsonArray hidden = new JsonArray();
    new TreeSet<>(project.hiddenIds()).forEach(hidden::add);
    JsonObject json = new JsonObject();
    json.add("image", links.encode(project.image()));
    json.add("costs", project.source().encode(links));
    json.add("settings", SettingsFormat.encode(project.settings(), project.source().model()));
    json.add("hiddenIds", hidden);
    json.addProperty("nextId", project.nextId());
    json.add("seeds", SeedFormat.encode(project.seeds()));
    return json;
  }

  static Project decode(JsonFields json, LinkFormat links) {
    return new Project(
        links.decode(json.object("image")),
        SeedFormat.decode(json.object("seeds")),
        Set.copyOf(json.list("hiddenIds", JsonFields::integer)),
        json.integer("nextId"),
        StoredSource.decode(
            json.object("costs"), SettingsFormat.model(json.object("settings")), links),
        SettingsFormat.decode(json.object("settings")));
  }
}
