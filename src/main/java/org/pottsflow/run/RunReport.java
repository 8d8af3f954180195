package org.pottsflow.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.Json;
import org.pottsflow.io.export.Export;
import org.pottsflow.mark.Decisions;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Release;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.tiled.TilePlan;
import org.pottsflow.tiled.TiledResult;

/**
 * How a run went: its report, its trace, and one line. It keeps figures and no pixels.
 * docs/commands.md lists the fields.
 */
public final class RunReport {
  private final Path labelFile;
  private final boolean series;
  private final boolean detailed;
  private final List<JsonObject> fields = new ArrayList<>();
  private final StringBuilder trace = new StringBuilder();
  private int solves;
  private double seconds;
  private String summary = "";

  /** Only one that is {@code detailed} has {@link #json} and {@link #trace}. */
  RunReport(Map<Export, Path> exports, boolean series, boolean detailed) {
    this.labelFile = requireNonNull(exports.get(Export.LABELS));
    this.series = series;
    this.detailed = detailed;
  }

  /** That of a shard which wrote no results, with what it has to say. */
  static RunReport ofShard(Map<Export, Path> exports, String summary) {
    RunReport report = new RunReport(exports, false, false);
    report.summary = summary;
    return report;
  }

  /** The report of one solve. */
  public static AtomicFile.Content json(Segmentation result) {
    return text(Json.text(fields(result)) + "\n");
  }

  /** Adds a still image, or the next time point. */
  void add(Segmentation result) {
    solves++;
    seconds += result.solveSeconds();
    summary = result.labels().labels().size() + " labels, " + describe(result);
    if (detailed) {
      fields.add(fields(result));
      for (Progress step : result.trace()) {
        trace.append(step.iteration()).append(',').append(step.ade()).append(',');
        trace
            .append(Double.isNaN(step.gap()) ? "" : step.gap())
            .append(series ? "," + solves : "")
            .append('\n');
      }
    }
  }

  private String describe(Segmentation last) {
    if (series) {
      return String.format(
          Locale.ROOT, "%d time point%s, %.2f s", solves, solves == 1 ? "" : "s", seconds);
    }
    if (last.costs() == null) {
      return last.isFixed()
          ? "from a finished segmentation"
          : "as PottsFlow " + last.outcome().release() + " stored them";
    }
    return String.format(
        Locale.ROOT,
        "%d iterations, gap %.2g%%, %.2f s",
        last.iterations(),
        100 * last.gap(),
        seconds);
  }

  void add(TiledResult result) {
    TilePlan plan = result.plan();
    TiledResult.Ending worst = result.worst();
    summary =
        String.format(
            Locale.ROOT,
            "%d labels, %d tiles, at most %d iterations and a gap of %.2g%% in each, %.2f s",
            result.labels().size(),
            plan.tiles().size(),
            worst.iterations(),
            100 * worst.gap(),
            result.solveSeconds());
    JsonObject tiles = new JsonObject();
    tiles.addProperty("count", plan.tiles().size());
    tiles.addProperty("side", plan.side());
    tiles.addProperty("slices", plan.slices());
    tiles.addProperty("margin", plan.margin());
    tiles.addProperty("marginSlices", plan.marginZ());
    tiles.add("seamAgreement", Json.number(result.seamAgreement()));
    tiles.addProperty(
        "gapCertifies",
        "each tile with its margins, as a problem of its own; the gap is the largest of theirs, and is no bound for the whole image");
    JsonObject report = fields(Release.number(), plan.grid(), worst, Double.NaN);
    report.add("costSeconds", Json.number(result.costSeconds()));
    report.add("solveSeconds", Json.number(result.solveSeconds()));
    report.add("settings", settings(result.recipe().source(), result.recipe().settings()));
    report.add("labels", labels(result.labels(), result.counts()));
    report.addProperty("tiled", true);
    report.add("tiles", tiles);
    fields.add(report);
  }

  /** The label file, and how its solves went. */
  public String summary() {
    return labelFile + ": " + summary;
  }

  AtomicFile.Content json() {
    JsonObject all = new JsonObject();
    JsonArray frames = new JsonArray();
    all.addProperty("version", Release.number());
    all.add("frames", frames);
    for (JsonObject frame : series ? fields : List.<JsonObject>of()) {
      frames.add(frame);
      frame.addProperty("frame", frames.size());
    }
    return text(Json.text(series ? all : fields.get(0)) + "\n");
  }

  /** One row for each iteration. The gap is empty where it was not measured. */
  AtomicFile.Content trace() {
    return text("iteration,ade,gap" + (series ? ",frame\n" : "\n") + trace);
  }

  private static AtomicFile.Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static JsonObject fields(Segmentation result) {
    TiledResult.Ending ending =
        new TiledResult.Ending(
            result.iterations(),
            result.stopReason(),
            result.gap(),
            result.ade(),
            result.stepProduct(),
            result.outcome().kernel());
    JsonObject report =
        fields(result.outcome().release(), result.labels().grid(), ending, result.labelEnergy());
    report.add("costSeconds", Json.number(result.costSeconds()));
    report.add("solveSeconds", Json.number(result.solveSeconds()));
    report.add("settings", settings(result.job().source(), result.job().settings()));
    report.add(
        "labels",
        labels(
            result.labels().labels(),
            Arrays.stream(result.labels().counts()).asLongStream().boxed().toList()));
    report.addProperty("tiled", false);
    Decisions decisions = result.job().decisions();
    if (result.isFixed()) {
      JsonObject settings = report.getAsJsonObject("settings");
      List.of("model", "edgeSensitivity", "colors", "probabilities").forEach(settings::remove);
      settings.addProperty("costs", "segmentation");
    }
    if (!decisions.isEmpty()) {
      report.addProperty("touchUps", decisions.patches().size());
      report.addProperty("done", decisions.done());
    }
    return report;
  }

  private static JsonObject fields(
      String release, Grid grid, TiledResult.Ending ending, double energy) {
    JsonObject report = new JsonObject();
    report.addProperty("version", Release.number());
    report.addProperty("resultVersion", release);
    Json.addSize(report, grid);
    report.addProperty("iterations", ending.iterations());
    report.addProperty("stopReason", ending.stopReason().key());
    report.add("ade", Json.number(ending.ade()));
    report.add("gap", Json.number(ending.gap()));
    report.add("labelEnergy", Json.number(energy));
    report.add("stepProduct", Json.number(ending.stepProduct()));
    report.addProperty("kernel", ending.kernel().offered());
    report.addProperty("kernelUsed", ending.kernel().mostUsed());
    return report;
  }

  private static JsonObject settings(CostSource source, Settings all) {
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
    settings.addProperty("normalize", costs.normalization().key());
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

  private static JsonArray labels(List<Label> all, List<Long> counts) {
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
