package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.segmentation.Settings;

/**
 * One frame of an image file, of which only the header has been read. It refuses a job that is too
 * large before it decodes anything.
 *
 * @param frame from 0
 */
public record ImageFile(Path path, ImageHeader header, int frame) {
  /** The image's grid, unless a job with this many labels cannot fit in memory. */
  Grid requireRoomFor(int labels) {
    return Failure.naming(
        path,
        () -> {
          MemoryBudget.require(header.grid(), header.channels(), labels);
          return header.grid();
        });
  }

  /** A job whose labels are those of a file of seeds. */
  public Job withSeeds(Path file, SeedModel model, Settings settings) {
    LabelMap seeds = SeedFiles.read(file, requireRoomFor(2));
    long painted = IntStream.of(seeds.counts()).filter(count -> count > 0).count();
    if (painted < 2) {
      throw new InputException(file + ": seeds need at least two labels, but have " + painted);
    }
    return new Job(read(seeds.labels().size()), seeds, model, settings);
  }

  /** A job without seeds. */
  public Job withSource(LabelledSource costs, Settings settings) {
    Image pixels = read(costs.labels().size());
    return new Job(pixels, LabelMap.empty(pixels.grid(), costs.labels()), costs.source(), settings);
  }

  private Image read(int labels) {
    requireRoomFor(labels);
    return Failure.naming(path, () -> ImageFiles.read(path, frame));
  }
}
