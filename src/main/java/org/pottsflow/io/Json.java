package org.pottsflow.io;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;

/** What the readers and writers of JSON share. */
public final class Json {
  private Json() {}

  /** JSON has no NaN or infinity, so null stands for them. */
  public static JsonElement number(Number value) {
    return Double.isFinite(value.doubleValue()) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  /** A member that is there, and is not null. */
  public static Optional<JsonElement> optional(JsonObject object, String name) {
    return Optional.ofNullable(object.get(name)).filter(value -> !value.isJsonNull());
  }

  /** A member that is an object, or else an empty one. */
  public static JsonObject object(JsonObject parent, String name) {
    return parent.get(name) instanceof JsonObject object ? object : new JsonObject();
  }

  public static Stream<JsonElement> items(JsonElement array) {
    return array.getAsJsonArray().asList().stream();
  }

  /** The objects of a member that is an array of them, or none. */
  public static List<JsonObject> objects(JsonObject parent, String name) {
    return optional(parent, name).stream()
        .flatMap(Json::items)
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** A member as text, or the empty string. */
  public static String string(JsonObject object, String name) {
    return optional(object, name).map(JsonElement::getAsString).orElse("");
  }

  /** An array of numbers, texts, JSON, or lists of these. */
  public static JsonArray array(Stream<?> values) {
    JsonArray array = new JsonArray();
    values.map(Json::element).forEach(array::add);
    return array;
  }

  /** An object from names and values in turn. The values are as in {@link #array}. */
  public static JsonObject of(Object... members) {
    JsonObject object = new JsonObject();
    for (int k = 0; k < members.length; k += 2) {
      object.add(members[k].toString(), element(members[k + 1]));
    }
    return object;
  }

  private static JsonElement element(Object value) {
    if (value instanceof List<?> list) {
      return array(list.stream());
    }
    return value instanceof JsonElement json
        ? json
        : value instanceof Number figure ? number(figure) : new JsonPrimitive(value.toString());
  }

  /**
   * Reads JSON whose layout is not certain. Gson reports a value of the wrong kind in several ways.
   */
  public static <T> T reading(Supplier<T> work, Supplier<InputException> refusal) {
    try {
      return work.get();
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | IndexOutOfBoundsException e) {
      throw refusal.get();
    }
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
