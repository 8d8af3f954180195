package org.pottsflow.cli;

import java.nio.file.Path;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.read.ImageFiles;
import org.pottsflow.io.read.ImageHeader;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * One frame of an image file, of which only the header has been read.
 *
 * @param frame from 0
 */
record ImageFile(Path path, ImageHeader header, int frame) {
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
