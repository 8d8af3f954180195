package org.pottsflow.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.io.image.CountingSeries;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.run.FileRun;
import org.pottsflow.work.Recipe;

/** Time series in formats that can only be decoded from their start. */
final class SeriesBenchmarks {
  private SeriesBenchmarks() {}

  static void scaling() throws IOException {
    Path folder = Files.createTempDirectory("pottsflow");
    for (String format : List.of("h5", "nrrd")) {
      Path file = folder.resolve("series." + format);
      double few = seconds(CountingSeries.write(file, 128, 128, 200));
      double many = seconds(CountingSeries.write(file, 128, 128, 1600));
      Benchmarks.print(
          "series, %s: 1,600 time points take %.1f s, %.1f times as long as 200",
          format, many, many / few);
      Files.delete(file);
    }
    Files.delete(folder);
  }

  private static double seconds(Path file) {
    Recipe recipe = Recipe.BLANK.withNumbered(2, ColorSource.numbered(List.of(0, 0xFFFFFF)));
    return Benchmarks.median(
            3,
            () ->
                new FileRun(ImageSource.open(file), true, warning -> {})
                    .solve(recipe, solved -> {}))
        / 1e9;
  }
}
