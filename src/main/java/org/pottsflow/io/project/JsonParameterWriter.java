package org.pottsflow.io.project;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.image.LabelMap;

/** Collects a source's parameters as the members of a project's {@code costs}. */
final class JsonParameterWriter implements ParameterWriter {
  private final JsonObject json = new JsonObject();
  private @Nullable String fileName;

  private JsonParameterWriter() {}

  static JsonParameterWriter of(CostSource source) {
    JsonParameterWriter out = new JsonParameterWriter();
    source.describe(out);
    return out;
  }

  JsonObject json() {
    return json;
  }

  /** The name of the member that links to a file, if the source has one. */
  @Nullable String fileName() {
    return fileName;
  }

  @Override
  public void flag(String name, boolean value) {
    json.addProperty(name, value);
  }

  @Override
  public void colors(String name, Map<Integer, Integer> rgbById) {
    JsonObject byId = new JsonObject();
    new TreeMap<>(rgbById)
        .forEach((id, rgb) -> byId.addProperty(id.toString(), JsonFields.colorText(rgb)));
    json.add(name, byId);
  }

  @Override
  public void seeds(String name, LabelMap seeds) {
    json.add(name, SeedFormat.encode(seeds));
  }

  @Override
  public void file(String name) {
    fileName = name;
  }
}
