package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.segmentation.Settings;

/**
 * One frame of an image file, of which only the header has been read. It refuses a job that is too
 * large before it decodes anything.
 */
public record ImageFile(Path path, ImageHeader header, ImageChoice choice) {
  /** Refuses the image if a job with this many labels cannot fit in memory. */
  public void requireRoomFor(int labels) {
    Failure.naming(
        path,
        () -> {
          MemoryBudget.require(grid(), header.channels(), labels);
          return true;
        });
  }

  /** The grid of the image that {@link #read} gives. */
  public Grid grid() {
    Spacing spacing = requireNonNullElse(choice.spacing(), header.grid().spacing());
    return requireNonNullElse(choice.region(), Box.of(header.grid())).grid(spacing);
  }

  ImageFile atFrame(int frame) {
    return new ImageFile(path, header, choice.withFrame(frame));
  }

  /**
   * Reads the whole file for its checksum, unless a job with so many labels is too large anyway.
   */
  public ImageLink link(int labels) {
    requireRoomFor(labels);
    return ImageLink.of(path, choice);
  }

  /** A job without seeds. */
  public Job withSource(LabelledSource costs, Settings settings) {
    return costs.jobOn(read(costs.labels().size()), settings);
  }

  /** The pixels, for a job with at least this many labels. */
  public Image read(int labels) {
    requireRoomFor(labels);
    return Failure.naming(path, () -> ImageFiles.read(path, choice));
  }
}
