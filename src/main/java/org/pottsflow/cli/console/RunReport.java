package org.pottsflow.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pottsflow.batch.ResultWarnings;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Release;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/** What the commands say about a finished solve. docs/commands.md lists the fields. */
public final class RunReport {
  static final String TRACE_COLUMNS = "iteration,ade,gap";

  private RunReport() {}

  public static AtomicFile.Content json(Segmentation result) {
    return content(fields(result));
  }

  static AtomicFile.Content content(JsonObject report) {
    return out -> out.write((Json.text(report) + "\n").getBytes(UTF_8));
  }

  static JsonObject fields(Segmentation result) {
    JsonObject report = new JsonObject();
    report.addProperty("version", Release.number());
    report.addProperty("resultVersion", result.outcome().release());
    Json.addSize(report, result.labels().grid());
    report.addProperty("iterations", result.iterations());
    report.addProperty("stopReason", result.stopReason().key());
    report.add("ade", Json.number(result.ade()));
    report.add("gap", Json.number(result.gap()));
    report.add("labelEnergy", Json.number(result.labelEnergy()));
    report.add("stepProduct", Json.number(result.stepProduct()));
    report.addProperty("kernel", result.kernel());
    report.add("costSeconds", Json.number(result.costSeconds()));
    report.add("solveSeconds", Json.number(result.solveSeconds()));
    report.add("settings", settings(result.job().source(), result.job().settings()));
    report.add(
        "labels",
        labels(
            result.labels().labels(),
            Arrays.stream(result.labels().counts()).asLongStream().boxed().toList()));
    report.addProperty("tiled", false);
    return report;
  }

  /** One row for each iteration. The gap is empty where it was not measured. */
  public static AtomicFile.Content trace(Segmentation result) {
    return out -> out.write((TRACE_COLUMNS + "\n" + traceRows(result, "")).getBytes(UTF_8));
  }

  static String traceRows(Segmentation result, String end) {
    return result.trace().stream()
        .map(
            step ->
                step.iteration()
                    + ","
                    + step.ade()
                    + ","
                    + (Double.isNaN(step.gap()) ? "" : step.gap())
                    + end
                    + "\n")
        .collect(Collectors.joining());
  }

  /** One line for standard output. */
  public static String summary(Path labelFile, Segmentation result) {
    if (result.isStored()) {
      return Terminal.printable(
          "%s: %d labels, as PottsFlow %s stored them"
              .formatted(labelFile, result.labels().labels().size(), result.outcome().release()));
    }
    return String.format(
        Locale.ROOT,
        "%s: %d labels, %d iterations, gap %.2g%%, %.2f s",
        Terminal.printable(labelFile.toString()),
        result.labels().labels().size(),
        result.iterations(),
        100 * result.gap(),
        result.solveSeconds());
  }

  /** The lines for standard error about a result and its exports. */
  public static List<String> warnings(Path image, Segmentation result, Set<Export> exports) {
    return ResultWarnings.of(result, exports).stream()
        .map(warning -> Terminal.warning(image + ": " + warning))
        .toList();
  }

  static JsonObject settings(CostSource source, Settings all) {
    CostSettings costs = all.costs();
    JsonObject settings = new JsonObject();
    addSource(settings, source, costs);
    JsonObject bias = new JsonObject();
    new TreeMap<>(costs.bias()).forEach((id, value) -> bias.addProperty(id.toString(), value));
    settings.add("bias", bias);
    settings.addProperty("background", costs.background());
    JsonArray channels = new JsonArray();
    costs.channels().forEach(channel -> channels.add(channel + 1));
    settings.add("channels", channels);
    settings.addProperty("mu", costs.mu());
    SolverSettings solver = all.solver();
    settings.addProperty("alpha", solver.alpha());
    settings.addProperty("s", solver.s());
    settings.addProperty("gap", solver.gap());
    settings.addProperty("ade", solver.ade());
    settings.addProperty("maxIterations", solver.maxIterations());
    settings.addProperty("threads", solver.threads());
    settings.addProperty("plain", solver.plain());
    return settings;
  }

  private static void addSource(JsonObject settings, CostSource source, CostSettings costs) {
    settings.addProperty("costs", source.key());
    source.describe(new Parameters(settings));
    source
        .modelName()
        .ifPresent(
            model -> {
              settings.addProperty("model", model);
              settings.addProperty("edgeSensitivity", costs.edgeSensitivity());
            });
  }

  /** A report shows a source's plain values, and none of its pixels or files. */
  private record Parameters(JsonObject settings) implements ParameterWriter {
    @Override
    public void flag(String name, boolean value) {
      settings.addProperty(name, value);
    }

    @Override
    public void colors(String name, Map<Integer, Integer> rgbById) {
      JsonArray colors = new JsonArray();
      new TreeMap<>(rgbById).values().forEach(rgb -> colors.add(hex(rgb)));
      settings.add(name, colors);
    }

    @Override
    public void seeds(String name, LabelMap seeds) {}

    @Override
    public void file(String name) {}
  }

  static JsonArray labels(List<Label> all, List<Long> counts) {
    JsonArray labels = new JsonArray();
    for (Label label : all) {
      JsonObject entry = new JsonObject();
      entry.addProperty("id", label.id());
      entry.addProperty("name", label.name());
      entry.addProperty("color", hex(label.rgb()));
      entry.addProperty("pixels", counts.get(labels.size()));
      labels.add(entry);
    }
    return labels;
  }

  private static String hex(int rgb) {
    return String.format(Locale.ROOT, "#%06x", rgb);
  }
}
