package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;

/** Boxes, lassos and kept objects as JSON. */
final class MarkFormat {
  private MarkFormat() {}

  /** Adds them to a project, or to one of its other images. */
  static void encode(Marks marks, JsonObject owner) {
    owner.add("boxes", array(marks.enclosures(), MarkFormat::encode));
    owner.add("kept", array(marks.kept(), MarkFormat::encode));
  }

  static <T> JsonArray array(List<T> items, Function<T, JsonElement> encoder) {
    JsonArray array = new JsonArray();
    items.stream().map(encoder).forEach(array::add);
    return array;
  }

  private static JsonElement encode(Enclosure enclosure) {
    JsonObject json = new JsonObject();
    json.addProperty("label", enclosure.label());
    json.addProperty("aroundStrokes", enclosure.aroundStrokes());
    json.add("contours", array(enclosure.contours(), MarkFormat::encode));
    return json;
  }

  private static JsonElement encode(Contour contour) {
    JsonObject json = new JsonObject();
    json.addProperty("plane", key(contour.plane()));
    json.addProperty("slice", contour.slice());
    json.add("corners", array(contour.corners(), JsonPrimitive::new));
    return json;
  }

  private static JsonElement encode(KeptObject object) {
    JsonObject json = encode(object.label(), object.mask());
    if (!object.boxes().isEmpty()) {
      json.add("boxes", array(object.boxes(), MarkFormat::encode));
    }
    return json;
  }

  /** Some voxels of one label. */
  static JsonObject encode(int label, Mask mask) {
    byte[] pixels = new byte[mask.box().size()];
    mask.bits().stream().forEach(i -> pixels[i] = 1);
    JsonObject json = new JsonObject();
    json.addProperty("label", label);
    json.add("box", LinkFormat.encode(mask.box()));
    json.addProperty("pixels", SeedFormat.pack(pixels));
    return json;
  }

  /** The marks of a project or of one of its other images, which has these seeds. */
  static Marks decode(JsonFields owner, LabelMap seeds) {
    Marks marks =
        new Marks(
            owner.list("boxes", JsonFields::object).stream().map(MarkFormat::enclosure).toList(),
            owner.list("kept", JsonFields::object).stream()
                .map(json -> kept(json, seeds.grid()))
                .toList());
    marks.requireFit(seeds);
    return marks;
  }

  private static Enclosure enclosure(JsonFields json) {
    return new Enclosure(
        json.integer("label"),
        json.list("contours", JsonFields::object).stream().map(MarkFormat::contour).toList(),
        json.flag("aroundStrokes"));
  }

  private static Contour contour(JsonFields json) {
    Plane plane =
        Arrays.stream(Plane.values())
            .filter(one -> key(one).equals(json.text("plane")))
            .findAny()
            .orElseThrow(() -> JsonFields.wrong("plane", "xy, xz or yz"));
    return new Contour(plane, json.integer("slice"), json.list("corners", JsonFields::number));
  }

  private static KeptObject kept(JsonFields json, Grid grid) {
    List<JsonFields> boxes =
        json.json().has("boxes") ? json.list("boxes", JsonFields::object) : List.of();
    return new KeptObject(
        json.integer("label"),
        mask(json, grid),
        boxes.stream().map(MarkFormat::enclosure).toList());
  }

  static Mask mask(JsonFields json, Grid grid) {
    Box box = LinkFormat.box(json.object("box"));
    if (!box.intersection(Box.of(grid)).equals(box)) {
      throw JsonFields.wrong("box", "within the image");
    }
    byte[] pixels = SeedFormat.unpack(json.text("pixels"), box.grid(Spacing.PIXELS));
    return Mask.of(box, (x, y, z) -> pixels[box.index(x, y, z)] != 0);
  }

  private static String key(Plane plane) {
    return plane.name().toLowerCase(Locale.ROOT);
  }
}
