package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Set;
import java.util.TreeSet;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.LabelMap;

/** A project as JSON. It writes the present version, and reads every one. */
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
    if (project.result() != null) {
      json.add(
          "result", ResultFormat.encode(project.result(), project.seeds(), new JsonFields(json)));
    }
    return json;
  }

  static Project decode(JsonFields json, LinkFormat links) {
    if (json.integer("version") == 1) {
      JsonObject settings = json.object("settings").json();
      settings.addProperty("background", CostSettings.NO_BACKGROUND);
      settings.add("channels", new JsonArray());
      json.json().remove("result");
    }
    LabelMap seeds = SeedFormat.decode(json.object("seeds"));
    return new Project(
        links.decode(json.object("image")),
        seeds,
        Set.copyOf(json.list("hiddenIds", JsonFields::integer)),
        json.integer("nextId"),
        StoredSource.decode(
            json.object("costs"), SettingsFormat.model(json.object("settings")), links),
        SettingsFormat.decode(json.object("settings")),
        ResultFormat.decode(json, seeds).orElse(null));
  }
}
