package org.pottsflow.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

/**
 * Segments each image of a folder from one box around label 1 of its ground truth, and writes the
 * labels for {@code pottsflow score}. The arguments are IMAGES TRUTH RESULTS MARGIN, and optionally
 * SEEDS, a folder of strokes to add to the box.
 */
public final class BoxResults {
  private static final Settings SETTINGS =
      Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(2));

  private BoxResults() {}

  public static void main(String[] arguments) throws IOException {
    Path results = Files.createDirectories(Path.of(arguments[2]));
    for (Path truth : list(Path.of(arguments[1]))) {
      Path file =
          list(Path.of(arguments[0])).stream()
              .filter(one -> stem(one).equals(stem(truth)))
              .findAny()
              .orElseThrow(() -> new IOException(truth + " has no image"));
      Image image = AnyFiles.read(file);
      Enclosure box =
          around(new SeedFile(truth).read(image.grid()), Integer.parseInt(arguments[3]));
      LabelMap strokes =
          arguments.length > 4
              ? new SeedFile(Path.of(arguments[4]).resolve(truth.getFileName())).read(image.grid())
              : LabelMap.empty(image.grid(), Label.numbered(2));
      Job job =
          new Job(image, strokes, new ObjectModel(), SETTINGS)
              .withMarks(new Marks(List.of(box), List.of()));
      LabelMap labels = new Segmenter(image).segment(job).foreground();
      Path result = results.resolve(truth.getFileName());
      LabelFiles.write(labels, image, result);
    }
  }

  /** In a stack, the box is drawn in two views. */
  private static Enclosure around(LabelMap truth, int margin) {
    Grid grid = truth.grid();
    BitSet thing = new BitSet();
    IntStream.range(0, grid.size()).filter(i -> truth.idAt(i) == 1).forEach(thing::set);
    Box box = Mask.ofIndices(grid, thing).box().grown(margin, margin, grid);
    Contour above =
        Contour.rectangle(
            Plane.XY, box.z() + box.depth() / 2, box.x(), box.y(), box.endX(), box.endY());
    Contour beside =
        Contour.rectangle(
            Plane.YZ, box.x() + box.width() / 2, box.y(), box.z(), box.endY(), box.endZ());
    return new Enclosure(1, grid.depth() == 1 ? List.of(above) : List.of(above, beside), false);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }
}
