package org.pottsflow.io.project;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A project's work beyond the image that it opens on.
 *
 * @param folder whether the work is on all the images in that image's folder
 * @param painted the other images and time points that have strokes, cuts or joins
 */
public record OtherImages(boolean folder, List<PaintedImage> painted) {
  public static final OtherImages NONE = new OtherImages(false, List.of());

  public OtherImages {
    painted = List.copyOf(painted);
  }

  /** One link to each of their files. */
  public List<ImageLink> files() {
    Set<Path> seen = new HashSet<>();
    return painted.stream().map(PaintedImage::image).filter(link -> seen.add(link.path())).toList();
  }

  public OtherImages withoutResults() {
    return new OtherImages(folder, painted.stream().map(PaintedImage::withoutResult).toList());
  }

  OtherImages withPainted(Stream<PaintedImage> value) {
    return new OtherImages(folder, value.toList());
  }
}
