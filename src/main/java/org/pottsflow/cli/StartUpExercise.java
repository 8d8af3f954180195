package org.pottsflow.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Runs the commonest commands once on the samples. The launcher archives the classes that they
 * load, which shortens every later start.
 */
public final class StartUpExercise {
  private StartUpExercise() {}

  /** The arguments are the folder of the samples, and a folder for results. */
  public static void main(String[] arguments) {
    Path samples = Path.of(arguments[0]);
    Path out = Path.of(arguments[1]);
    segment(
        samples.resolve("still-life.jpg"),
        samples.resolve("seeds/still-life.png"),
        "object",
        out.resolve("labels.png"));
    segment(
        samples.resolve("cells.tif"),
        samples.resolve("seeds/cells.png"),
        "appearance",
        out.resolve("labels.png"));
    segment(
        samples.resolve("citrus-scan.tif"),
        samples.resolve("seeds/citrus-scan.tif"),
        "appearance",
        out.resolve("labels.tif"));
  }

  private static void segment(Path image, Path seeds, String model, Path labels) {
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    Main.run(
        silent,
        silent,
        "segment",
        image.toString(),
        "--seeds",
        seeds.toString(),
        "--model",
        model,
        "--max-iterations",
        "8",
        "--report",
        labels + ".json",
        "-o",
        labels.toString());
  }
}
