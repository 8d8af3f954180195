package org.pottsflow.io.seeds;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.notice.Notice;

/**
 * How to read a file of seeds.
 *
 * @param pixels the image's values, by which strokes on a copy of it are found; null without them
 * @param unlabelled the values that mean no seed; empty to find them out
 * @param warn told of a reading that may not be the intended one
 */
public record SeedRequest(
    TargetImage target, @Nullable Image pixels, Set<Integer> unlabelled, Consumer<Notice> warn) {
  public static SeedRequest of(Image image, Set<Integer> unlabelled, Consumer<Notice> warn) {
    return new SeedRequest(TargetImage.of(image), image, unlabelled, warn);
  }

  Grid grid() {
    return target.grid();
  }
}
