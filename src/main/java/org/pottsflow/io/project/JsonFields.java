package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * A JSON object read strictly: a member that is absent or of another type is an {@link
 * IllegalArgumentException} that names it.
 */
record JsonFields(JsonObject json) {
  private static final String ID = "[1-9]\\d{0,9}";

  /** The form that {@link #color} reads. */
  static String colorText(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }

  JsonFields object(String name) {
    if (json.get(name) instanceof JsonObject object) {
      return new JsonFields(object);
    }
    throw wrong(name, "an object");
  }

  /** A list whose items are each read as if they were the member itself. */
  <T> List<T> list(String name, BiFunction<JsonFields, String, T> reader) {
    if (!(json.get(name) instanceof JsonArray array)) {
      throw wrong(name, "a list");
    }
    List<T> values = new ArrayList<>();
    JsonObject holder = new JsonObject();
    for (JsonElement item : array) {
      holder.add(name, item);
      values.add(reader.apply(new JsonFields(holder), name));
    }
    return values;
  }

  /** An object whose keys are label ids. */
  <T> Map<Integer, T> byId(String name, BiFunction<JsonFields, String, T> reader) {
    JsonFields object = object(name);
    Map<Integer, T> values = new HashMap<>();
    for (String key : object.json.keySet()) {
      if (!key.matches(ID) || Long.parseLong(key) > Integer.MAX_VALUE) {
        throw wrong(name, "keyed by label ids");
      }
      values.put(Integer.parseInt(key), reader.apply(object, key));
    }
    return values;
  }

  String text(String name) {
    return primitive(name, JsonPrimitive::isString, "text").getAsString();
  }

  boolean flag(String name) {
    return primitive(name, JsonPrimitive::isBoolean, "true or false").getAsBoolean();
  }

  double number(String name) {
    return primitive(name, JsonPrimitive::isNumber, "a number").getAsDouble();
  }

  int integer(String name) {
    double value = number(name);
    if (value != (int) value) {
      throw wrong(name, "a whole number");
    }
    return (int) value;
  }

  int color(String name) {
    String text = text(name);
    if (!text.matches("#\\p{XDigit}{6}")) {
      throw wrong(name, "a colour such as #e69f00");
    }
    return HexFormat.fromHexDigits(text, 1, text.length());
  }

  static IllegalArgumentException wrong(String name, String expected) {
    return new IllegalArgumentException("\"" + name + "\" is not " + expected);
  }

  private JsonPrimitive primitive(String name, Predicate<JsonPrimitive> test, String expected) {
    if (json.get(name) instanceof JsonPrimitive value && test.test(value)) {
      return value;
    }
    throw wrong(name, expected);
  }
}
