package org.pottsflow.io.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Sha256;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Outcome;

/** A project's stored result as JSON. */
final class ResultFormat {
  private ResultFormat() {}

  /**
   * {@code owner} is the project or one of its other images. Both have all their other members
   * already.
   */
  static JsonObject encode(Outcome result, LabelMap seeds, JsonFields owner, JsonFields project) {
    JsonObject json = new JsonObject();
    json.addProperty("release", result.release());
    json.addProperty("job", fingerprint(owner, project));
    json.addProperty("stopReason", result.stopReason().key());
    // As text, because JSON has no NaN, which stands for a gap that was not measured.
    json.addProperty("gap", Double.toString(result.gap()));
    json.addProperty("labelEnergy", Double.toString(result.labelEnergy()));
    json.addProperty("stepProduct", result.stepProduct());
    json.addProperty("kernel", result.kernel().offered());
    json.addProperty("kernelUsed", result.kernel().mostUsed());
    json.addProperty("costSeconds", result.costSeconds());
    json.addProperty("solveSeconds", result.solveSeconds());
    json.addProperty(
        "trace",
        result.trace().stream()
            .map(step -> step.ade() + "," + step.gap())
            .collect(Collectors.joining(" ")));
    json.add("labels", SeedFormat.encode(result.labels().restyled(seeds.labels())));
    return json;
  }

  /** Empty if there is no result, or if another program has edited the job that it belongs to. */
  static Optional<Outcome> decode(JsonFields owner, LabelMap seeds, JsonFields project) {
    if (!owner.json().has("result")) {
      return Optional.empty();
    }
    JsonFields json = owner.object("result");
    if (!json.text("job").equals(fingerprint(owner, project))) {
      return Optional.empty();
    }
    LabelMap labels = SeedFormat.decode(json.object("labels"));
    if (!labels.grid().sameSize(seeds.grid())) {
      throw new IllegalArgumentException("its result does not have the size of the image");
    }
    return Optional.of(
        new Outcome(
            json.text("release"),
            labels,
            stopReason(json.text("stopReason")),
            trace(json.text("trace")),
            number(json.text("gap"), "gap"),
            number(json.text("labelEnergy"), "labelEnergy"),
            json.number("stepProduct"),
            new KernelUse(
                json.text("kernel"),
                json.json().has("kernelUsed") ? json.text("kernelUsed") : "unknown"),
            json.number("costSeconds"),
            json.number("solveSeconds")));
  }

  /**
   * The checksum of all that a result depends on. Paths, names and colours of labels are left out.
   */
  private static String fingerprint(JsonFields owner, JsonFields project) {
    StringBuilder text = new StringBuilder();
    Stream.of(
            owner.object("image"),
            project.object("costs"),
            project.object("settings"),
            owner.object("seeds"))
        .forEach(member -> append(text, member.json()));
    appendMarks(text, owner);
    List<JsonFields> others = project.list("others", JsonFields::object);
    if (!others.isEmpty()) {
      Stream.concat(Stream.of(project), others.stream())
          .forEach(
              painted -> {
                append(text, painted.object("image").json());
                append(text, painted.object("seeds").json());
                appendMarks(text, painted);
                if (painted.json().has("fixed") && painted.object("fixed").flag("done")) {
                  append(text, painted.object("fixed").json());
                  append(
                      text,
                      Objects.requireNonNullElse(
                          painted.json().get("touchUps"), JsonNull.INSTANCE));
                }
              });
    }
    MessageDigest digest = Sha256.start();
    digest.update(text.toString().getBytes(UTF_8));
    return Sha256.finish(digest);
  }

  /** Without marks it adds nothing, so the checksums of formats that had none still hold. */
  private static void appendMarks(StringBuilder text, JsonFields painted) {
    Stream.of("boxes", "kept")
        .flatMap(name -> painted.list(name, JsonFields::object).stream())
        .forEach(mark -> append(text, mark.json()));
  }

  /** The same text for the same values, however a JSON library ordered and spelt them. */
  private static void append(StringBuilder text, JsonElement element) {
    if (element instanceof JsonObject object) {
      for (String name : new TreeSet<>(object.keySet())) {
        if (!Set.of("path", "name", "color").contains(name)) {
          append(text.append(name).append('='), object.get(name));
        }
      }
    } else if (element instanceof JsonArray array) {
      array.forEach(item -> append(text, item));
    } else if (element instanceof JsonPrimitive value && value.isNumber()) {
      text.append(Double.doubleToLongBits(value.getAsDouble()));
    } else {
      text.append(element.isJsonNull() ? "" : element.getAsString());
    }
    text.append(';');
  }

  private static StopReason stopReason(String key) {
    return Arrays.stream(StopReason.values())
        .filter(reason -> reason.key().equals(key))
        .findAny()
        .orElseThrow(() -> JsonFields.wrong("stopReason", "a known reason"));
  }

  private static List<Progress> trace(String text) {
    List<Progress> trace = new ArrayList<>();
    for (String step : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
      int comma = step.indexOf(',');
      String ade = step.substring(0, Math.max(0, comma));
      trace.add(
          new Progress(
              trace.size() + 1, number(ade, "trace"), number(step.substring(comma + 1), "trace")));
    }
    return trace;
  }

  private static double number(String text, String name) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw JsonFields.wrong(name, "made of numbers");
    }
  }
}
