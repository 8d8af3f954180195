package org.pottsflow.io.project;

import com.google.gson.JsonObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.ParameterReader;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/**
 * Reads a source's parameters from a project's {@code costs}. It reads no file: it notes the
 * member's name and gives a blank image, which is enough to check the members.
 */
class JsonParameterReader implements ParameterReader {
  private static final Image BLANK = Image.of(new Grid(1, 1), Byte.SIZE, new float[1]);

  private final JsonFields json;
  private final SeedModel model;
  private @Nullable String fileName;

  JsonParameterReader(JsonObject json, SeedModel model) {
    this.json = new JsonFields(json);
    this.model = model;
  }

  /** The name of the member that links to a file, once the source has asked for that file. */
  @Nullable String fileName() {
    return fileName;
  }

  @Override
  public String modelName() {
    return model.name();
  }

  @Override
  public boolean flag(String name) {
    return json.flag(name);
  }

  @Override
  public Map<Integer, Integer> colors(String name) {
    return json.byId(name, JsonFields::color);
  }

  @Override
  public LabelMap seeds(String name) {
    return SeedFormat.decode(json.object(name));
  }

  @Override
  public Image planes(String name) {
    fileName = name;
    return BLANK;
  }

  @Override
  public Image image(String name, LabelMap seeds) {
    return planes(name);
  }
}
