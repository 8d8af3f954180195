package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** A project as JSON. It writes the present version, and reads every one. */
final class ProjectFormat {
  private ProjectFormat() {}

  static JsonObject encode(Project project, LinkFormat links) {
    JsonArray hidden = new JsonArray();
    new TreeSet<>(project.hiddenIds()).forEach(hidden::add);
    Recipe recipe = project.recipe();
    Page own = project.page();
    LabelMap seeds = own.seeds().toMap(recipe.labels());
    JsonObject json = new JsonObject();
    json.add("image", links.encode(project.image()));
    json.add("costs", SourceFormat.encode(recipe.costs(), links));
    json.add(
        "settings", SettingsFormat.encode(recipe.settings(), SourceFormat.model(recipe.costs())));
    json.add("hiddenIds", hidden);
    json.addProperty("nextId", recipe.nextId());
    json.add("seeds", SeedFormat.encode(seeds));
    addPaintedSlices(own.seeds(), json);
    MarkFormat.encode(own.marks(), json);
    DecisionFormat.encode(own.decisions(), json);
    json.add("objects", ObjectFormat.encode(recipe.objects()));
    json.add("edits", ObjectFormat.encodeEdits(own.edits()));
    ObjectFormat.encodeLinks(own.links(), json);
    json.addProperty("folder", recipe.pages().folder());
    if (recipe.pages().scope() == Pages.Scope.SLIDE) {
      json.addProperty("slide", true);
    }
    List<Page> painted = project.others();
    JsonArray others = new JsonArray();
    painted.forEach(other -> others.add(encode(other, recipe.labels(), links)));
    json.add("others", others);
    // Last, because a result holds a checksum of all the rest.
    addResult(json, own.stored(), seeds, json);
    for (int k = 0; k < painted.size(); k++) {
      addResult(others.get(k).getAsJsonObject(), painted.get(k).stored(), seeds, json);
    }
    return json;
  }

  private static JsonObject encode(Page other, List<Label> labels, LinkFormat links) {
    JsonObject json = new JsonObject();
    json.add("image", links.encode(other.link()));
    json.add("seeds", SeedFormat.encode(other.seeds().toMap(labels)));
    addPaintedSlices(other.seeds(), json);
    MarkFormat.encode(other.marks(), json);
    DecisionFormat.encode(other.decisions(), json);
    json.add("edits", ObjectFormat.encodeEdits(other.edits()));
    ObjectFormat.encodeLinks(other.links(), json);
    return json;
  }

  private static void addPaintedSlices(Seeds seeds, JsonObject owner) {
    if (seeds.grid().isVolume()) {
      owner.add("paintedSlices", SliceFormat.encode(seeds.paintedSlices()));
    }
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
    ImageLink image = links.decode(json.object("image"));
    List<Label> labels = seeds.labels();
    List<Page> pages = new ArrayList<>(List.of(page(json, image, seeds, labels, json)));
    for (JsonFields other : json.list("others", JsonFields::object)) {
      pages.add(
          page(
              other,
              links.decode(other.object("image")),
              SeedFormat.decode(other.object("seeds")),
              labels,
              json));
    }
    ObjectSettings objects = ObjectFormat.decode(json.object("objects"), json.integer("version"));
    return new Project(
        image,
        new Recipe(
            labels,
            json.integer("nextId"),
            new Pages(
                pages,
                json.flag("folder")
                    ? Pages.Scope.FOLDER
                    : json.json().has("slide") && json.flag("slide")
                        ? Pages.Scope.SLIDE
                        : Pages.Scope.FILE),
            SourceFormat.decode(
                json.object("costs"), SettingsFormat.model(json.object("settings")), links),
            SettingsFormat.decode(json.object("settings")),
            objects.withEarlierRules(
                objects.earlierRules() && pages.stream().anyMatch(Page::holdsResult)),
            image.choice().spacing()),
        Set.copyOf(json.list("hiddenIds", JsonFields::integer)));
  }

  /** {@code owner} is the project, or one of its other images. */
  private static Page page(
      JsonFields owner, ImageLink image, LabelMap seeds, List<Label> labels, JsonFields project) {
    if (seeds.usedLabels().stream().anyMatch(label -> Label.slotOf(label.id(), labels) == 0)) {
      throw new IllegalArgumentException("a seed on another image belongs to no label");
    }
    LabelMap renumbered = seeds.withLabels(labels);
    Seeds strokes = Seeds.of(renumbered);
    return new Page(
        image,
        owner.json().has("paintedSlices")
            ? strokes.paintedOn(SliceFormat.decode(owner.object("paintedSlices"), seeds.grid()))
            : strokes,
        MarkFormat.decode(owner, renumbered),
        ObjectFormat.decodeEdits(owner),
        ResultFormat.decode(owner, seeds, project).orElse(null),
        DecisionFormat.decode(owner, renumbered),
        ObjectFormat.decodeLinks(owner));
  }
}
