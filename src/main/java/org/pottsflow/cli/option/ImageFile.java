package org.pottsflow.cli.option;

import java.nio.file.Path;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * One frame of an image file, of which only the header has been read.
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

  Image read(int labels) {
    requireRoomFor(labels);
    return Failure.naming(path, () -> ImageFiles.read(path, frame));
  }
}
