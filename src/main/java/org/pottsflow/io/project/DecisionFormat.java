package org.pottsflow.io.project;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Patch;
import org.pottsflow.mark.Slices;

/** Touch-ups and fixed results as JSON. An image without any has no such members. */
final class DecisionFormat {
  private DecisionFormat() {}

  /** Adds them to a project, or to one of its other images. */
  static void encode(Decisions decisions, JsonObject owner) {
    FixedResult fixed = decisions.fixed();
    if (fixed != null) {
      int[] runs = fixed.runs();
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * runs.length);
      bytes.asIntBuffer().put(runs);
      JsonObject json = new JsonObject();
      json.addProperty("done", decisions.done());
      json.addProperty("parts", key(fixed.meaning()));
      json.addProperty("numbers", runs.length);
      json.addProperty("runs", SeedFormat.pack(bytes.array()));
      owner.add("fixed", json);
    }
    if (!decisions.doneSlices().equals(Slices.NONE)) {
      owner.add("doneSlices", SliceFormat.encode(decisions.doneSlices()));
    }
    if (!decisions.patches().isEmpty()) {
      owner.add("touchUps", MarkFormat.array(decisions.patches(), DecisionFormat::encode));
    }
  }

  private static JsonElement encode(Patch patch) {
    JsonObject json = MarkFormat.encode(patch.label(), patch.mask());
    json.addProperty("apart", patch.apart());
    json.addProperty("whole", patch.whole());
    return json;
  }

  /** The decisions of a project or of one of its other images, which has these seeds. */
  static Decisions decode(JsonFields owner, LabelMap seeds) {
    Decisions decisions = Decisions.NONE;
    if (owner.json().has("fixed")) {
      JsonFields json = owner.object("fixed");
      decisions = Decisions.of(fixed(json, seeds.grid())).withDone(json.flag("done"));
    }
    if (owner.json().has("touchUps")) {
      decisions =
          decisions.plus(
              owner.list("touchUps", JsonFields::object).stream()
                  .map(
                      json ->
                          new Patch(
                              json.integer("label"),
                              MarkFormat.mask(json, seeds.grid()),
                              json.flag("apart"),
                              json.flag("whole")))
                  .toList());
    }
    if (owner.json().has("doneSlices")) {
      decisions =
          decisions.withDoneSlices(SliceFormat.decode(owner.object("doneSlices"), seeds.grid()));
    }
    decisions.requireFit(seeds);
    return decisions;
  }

  private static FixedResult fixed(JsonFields json, Grid grid) {
    FixedResult.Parts meaning =
        Arrays.stream(FixedResult.Parts.values())
            .filter(one -> key(one).equals(json.text("parts")))
            .findAny()
            .orElseThrow(() -> JsonFields.wrong("parts", "a known kind"));
    int count = json.integer("numbers");
    byte[] bytes = SeedFormat.unpack(json.text("runs"), new Grid(count, Integer.BYTES));
    int[] runs = new int[count];
    ByteBuffer.wrap(bytes).asIntBuffer().get(runs);
    return new FixedResult(grid, meaning, runs);
  }

  private static String key(FixedResult.Parts meaning) {
    return meaning.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
