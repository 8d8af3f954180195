package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Locale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Slices;

/** A set of slices as JSON: their numbers from 0, by plane. */
final class SliceFormat {
  private SliceFormat() {}

  static JsonObject encode(Slices slices) {
    JsonObject json = new JsonObject();
    for (Plane plane : Plane.values()) {
      JsonArray numbers = new JsonArray();
      slices.of(plane).stream().forEach(numbers::add);
      json.add(key(plane), numbers);
    }
    return json;
  }

  static Slices decode(JsonFields json, Grid grid) {
    Slices slices = Slices.NONE;
    for (Plane plane : Plane.values()) {
      for (int slice : json.list(key(plane), JsonFields::integer)) {
        if (slice < 0 || slice >= grid.length(plane.normal())) {
          throw JsonFields.wrong(key(plane), "a list of the image's slices");
        }
        slices = slices.with(plane, slice, true);
      }
    }
    return slices;
  }

  private static String key(Plane plane) {
    return plane.name().toLowerCase(Locale.ROOT);
  }
}
