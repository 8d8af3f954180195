package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.TreeMap;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Settings;

/** Settings as JSON. The names are spelt out here so that renaming a field cannot break a file. */
final class SettingsFormat {
  private SettingsFormat() {}

  static JsonObject encode(Settings settings, SeedModel model) {
    CostSettings costs = settings.costs();
    SolverSettings solver = settings.solver();
    JsonObject bias = new JsonObject();
    new TreeMap<>(costs.bias()).forEach((id, value) -> bias.addProperty(id.toString(), value));
    JsonObject json = new JsonObject();
    json.addProperty("model", model.name());
    json.addProperty("mu", costs.mu());
    json.addProperty("edgeSensitivity", costs.edgeSensitivity());
    json.add("bias", bias);
    json.addProperty("background", costs.background());
    JsonArray channels = new JsonArray();
    costs.channels().forEach(channel -> channels.add(channel + 1));
    json.add("channels", channels);
    json.addProperty("normalize", costs.normalization().key());
    json.addProperty("alpha", solver.alpha());
    json.addProperty("s", solver.s());
    json.addProperty("gap", solver.gap());
    json.addProperty("ade", solver.ade());
    json.addProperty("maxIterations", solver.maxIterations());
    json.addProperty("plain", solver.plain());
    return json;
  }

  static Settings decode(JsonFields json) {
    return new Settings(
        new CostSettings(
            json.number("mu"),
            json.number("edgeSensitivity"),
            json.byId("bias", JsonFields::number),
            json.integer("background"),
            json.list("channels", JsonFields::integer).stream()
                .map(channel -> channel - 1)
                .toList(),
            json.json().has("normalize")
                ? Normalization.ofKey(json.text("normalize"))
                : CostSettings.DEFAULT.normalization()),
        new SolverSettings(
            json.number("alpha"),
            json.number("s"),
            json.number("gap"),
            json.number("ade"),
            json.integer("maxIterations"),
            SolverSettings.DEFAULT.threads(),
            json.flag("plain")));
  }

  static SeedModel model(JsonFields json) {
    return CostSources.model(json.text("model"));
  }
}
