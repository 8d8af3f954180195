package org.pottsflow.io;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.pottsflow.image.Grid;

/** The JSON of reports and of commands. */
public final class Json {
  private Json() {}

  /** JSON has no NaN or infinity, so null stands for them. */
  public static JsonElement number(Number value) {
    return Double.isFinite(value.doubleValue()) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  public static void addSize(JsonObject object, Grid grid) {
    object.addProperty("width", grid.width());
    object.addProperty("height", grid.height());
    object.addProperty("depth", grid.depth());
  }

  public static String text(JsonElement element) {
    return new GsonBuilder()
        .setFormattingStyle(FormattingStyle.PRETTY)
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(element);
  }
}
