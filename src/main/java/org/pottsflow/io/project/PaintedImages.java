package org.pottsflow.io.project;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Image;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Marks;

/** All the painted images of a piece of work, as the {@link Examples} that their jobs share. */
public final class PaintedImages {

  /** An order that does not depend on where the folder is, or on which image is open. */
  private static final Comparator<ImageLink> ORDER =
      Comparator.comparing(ImageLink::fileName)
          .thenComparingInt(link -> link.choice().frame())
          .thenComparing(link -> String.valueOf(link.choice().region()));

  public static final PaintedImages NONE = new PaintedImages(List.of(), null, null);

  /** Two examples are the same if these are. */
  private record Strokes(ImageLink image, PackedLabels seeds, Marks marks) {}

  private final List<PaintedImage> images;
  private final Map<Strokes, Example> examples = new LinkedHashMap<>();
  private final Examples shared;

  /**
   * Makes an example of each image that has seeds or marks.
   *
   * @param spacing the user's calibration for all the images, or null for their own
   * @param earlier gives the examples that have not changed, with all that was learnt from them
   */
  public PaintedImages(
      List<PaintedImage> images, @Nullable Spacing spacing, @Nullable PaintedImages earlier) {
    this.images = images.stream().sorted(Comparator.comparing(PaintedImage::image, ORDER)).toList();
    for (PaintedImage painted : this.images) {
      ImageLink link = painted.image().withChoice(painted.image().choice().withSpacing(spacing));
      Strokes strokes = new Strokes(link, painted.seeds(), painted.marks());
      Example example = earlier == null ? null : earlier.examples.get(strokes);
      example =
          example != null
              ? example
              : new Example(
                  link,
                  link.choice().frame(),
                  () -> link.read(strokes.seeds.grid(), "painted image"),
                  strokes.seeds,
                  strokes.marks);
      if (!example.labels().isEmpty() || !strokes.marks.isEmpty()) {
        examples.put(strokes, example);
      }
    }
    List<Example> all =
        examples.values().stream().filter(example -> !example.labels().isEmpty()).toList();
    shared =
        earlier != null && earlier.shared.all().equals(all) ? earlier.shared : Examples.of(all);
  }

  public List<PaintedImage> all() {
    return images;
  }

  public Examples examples() {
    return shared;
  }

  /** The work on an image, or on a copy of it with the same name. */
  public Optional<PaintedImage> on(ImageLink link) {
    return images.stream().filter(painted -> painted.image().isSameImageAs(link)).findFirst();
  }

  /**
   * The examples as the job on an image sees them, where {@code image} is what {@code link} gives.
   */
  public Examples examplesFor(ImageLink link, Image image) {
    List<Example> ofFile =
        examples.entrySet().stream()
            .filter(
                entry -> entry.getKey().image.withFrame(link.choice().frame()).isSameImageAs(link))
            .map(Map.Entry::getValue)
            .toList();
    Example own =
        ofFile.stream()
            .filter(example -> example.frame() == link.choice().frame())
            .findFirst()
            .orElse(null);
    return shared.seenFrom(
        own,
        image.metadata().frames() == 1
            ? null
            : new Examples.Series(ofFile, frame -> link.withFrame(frame).read()));
  }
}
