package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectSettings;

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
    MarkFormat.encode(project.marks(), json);
    json.add("objects", ObjectFormat.encode(project.objects()));
    json.add("edits", ObjectFormat.encodeEdits(project.objects().edits()));
    json.addProperty("folder", project.others().folder());
    List<PaintedImage> painted = project.others().painted();
    JsonArray others = new JsonArray();
    painted.forEach(other -> others.add(encode(other, project.seeds().labels(), links)));
    json.add("others", others);
    // Last, because a result holds a checksum of all the rest.
    addResult(json, project.result(), project.seeds(), json);
    for (int k = 0; k < painted.size(); k++) {
      addResult(others.get(k).getAsJsonObject(), painted.get(k).result(), project.seeds(), json);
    }
    return json;
  }

  private static JsonObject encode(PaintedImage other, List<Label> labels, LinkFormat links) {
    JsonObject json = new JsonObject();
    json.add(
        "image", links.encode(other.image().withChoice(other.image().choice().withSpacing(null))));
    json.add("seeds", SeedFormat.encode(other.seeds().unpack().withLabels(labels)));
    MarkFormat.encode(other.marks(), json);
    json.add("edits", ObjectFormat.encodeEdits(other.edits()));
    return json;
  }

  private static void addResult(
      JsonObject owner, @Nullable Outcome result, LabelMap seeds, JsonObject project) {
    if (result != null) {
      owner.add(
          "result",
          ResultFormat.encode(result, seeds, new JsonFields(owner), new JsonFields(project)));
    }
  }

  static Project decode(JsonFields json, LinkFormat links) {
    if (json.integer("version") == 1) {
      JsonObject settings = json.object("settings").json();
      settings.addProperty("background", CostSettings.NO_BACKGROUND);
      settings.add("channels", new JsonArray());
      json.json().remove("result");
    }
    if (json.integer("version") <= 2) {
      json.json().add("objects", ObjectFormat.encode(ObjectSettings.DEFAULT));
      json.json().add("edits", new JsonArray());
      json.json().addProperty("folder", false);
      json.json().add("others", new JsonArray());
    }
    if (json.integer("version") <= 4) {
      MarkFormat.encode(Marks.NONE, json.json());
      json.list("others", JsonFields::object)
          .forEach(other -> MarkFormat.encode(Marks.NONE, other.json()));
    }
    LabelMap seeds = SeedFormat.decode(json.object("seeds"));
    return new Project(
        links.decode(json.object("image")),
        seeds,
        MarkFormat.decode(json, seeds),
        Set.copyOf(json.list("hiddenIds", JsonFields::integer)),
        json.integer("nextId"),
        StoredSource.decode(
            json.object("costs"), SettingsFormat.model(json.object("settings")), links),
        SettingsFormat.decode(json.object("settings")),
        ResultFormat.decode(json, seeds, json).orElse(null),
        ObjectFormat.decode(json.object("objects")).withEdits(ObjectFormat.decodeEdits(json)),
        new OtherImages(
            json.flag("folder"),
            json.list("others", JsonFields::object).stream()
                .map(other -> decode(other, seeds.labels(), json, links))
                .toList()));
  }

  private static PaintedImage decode(
      JsonFields other, List<Label> labels, JsonFields project, LinkFormat links) {
    LabelMap seeds = SeedFormat.decode(other.object("seeds"));
    if (seeds.usedLabels().stream().anyMatch(label -> Label.slotOf(label.id(), labels) == 0)) {
      throw new IllegalArgumentException("a seed on another image belongs to no label");
    }
    return new PaintedImage(
        links.decode(other.object("image")),
        new PackedLabels(seeds.withLabels(labels)),
        MarkFormat.decode(other, seeds.withLabels(labels)),
        ObjectFormat.decodeEdits(other),
        ResultFormat.decode(other, seeds, project).orElse(null));
  }
}
