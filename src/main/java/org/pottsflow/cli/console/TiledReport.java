package org.pottsflow.cli.console;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Release;
import org.pottsflow.tiled.TilePlan;
import org.pottsflow.tiled.TiledResult;

/**
 * What the commands say about a run by tiles. It has the fields of a {@link RunReport}, and those
 * of the tiles.
 */
public final class TiledReport {
  private TiledReport() {}

  public static AtomicFile.Content json(TiledResult result) {
    TiledResult.Tile worst = result.worst();
    JsonObject report = new JsonObject();
    report.addProperty("version", Release.number());
    report.addProperty("resultVersion", Release.number());
    Json.addSize(report, result.plan().grid());
    report.addProperty("iterations", result.mostIterations());
    report.addProperty(
        "stopReason",
        (result.unconverged() > 0 ? StopReason.ITERATION_LIMIT : worst.stopReason()).key());
    report.add("ade", Json.number(worst.ade()));
    report.add("gap", Json.number(worst.gap()));
    report.add("labelEnergy", JsonNull.INSTANCE);
    report.add("stepProduct", Json.number(worst.stepProduct()));
    report.addProperty("kernel", worst.kernel());
    report.add("costSeconds", Json.number(result.costSeconds()));
    report.add("solveSeconds", Json.number(result.solveSeconds()));
    report.add("settings", RunReport.settings(result.source(), result.settings()));
    report.add("labels", RunReport.labels(result.labels(), result.counts()));
    report.addProperty("tiled", true);
    report.add("tiles", tiles(result));
    return RunReport.content(report);
  }

  private static JsonObject tiles(TiledResult result) {
    TilePlan plan = result.plan();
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
    return tiles;
  }

  /** One line for standard output. */
  public static String summary(Path labelFile, TiledResult result) {
    return String.format(
        Locale.ROOT,
        "%s: %d labels, %d tiles, at most %d iterations and a gap of %.2g%% in each, %.2f s",
        Terminal.printable(labelFile.toString()),
        result.labels().size(),
        result.plan().tiles().size(),
        result.mostIterations(),
        100 * result.worst().gap(),
        result.solveSeconds());
  }
}
