package org.pottsflow.cost.appearance;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.matching.ImageKind;
import org.pottsflow.cost.matching.MatchedImage;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/**
 * The examples that can teach a request's image: those with its channels and depth of values. One
 * of them is the reference, to which all images are matched.
 */
final class ExampleSet {
  private final CostRequest request;
  private final Examples examples;
  private final Example reference;
  private final ImageKind referenceKind;

  ExampleSet(Examples given, CostRequest request) {
    this.request = request;
    ImageKind wanted = ImageKind.of(request.allChannels().image());
    List<Integer> chosen = request.settings().channels();
    Function<Example, Optional<String>> difference =
        example ->
            example.equals(given.own())
                ? Optional.empty()
                : wanted.differenceFrom(kindOf(example), chosen);
    List<Example> alike =
        given.all().stream().filter(example -> difference.apply(example).isEmpty()).toList();
    if (Examples.of(alike).labelsAmong(List.of()).size() < 2) {
      given.all().stream()
          .flatMap(example -> difference.apply(example).stream())
          .findFirst()
          .ifPresent(
              cause -> {
                throw new InputException(cause);
              });
    }
    Costs.requireTwo(Examples.of(alike).labelsAmong(List.of()), "seeds");
    // The first of those that show the most labels, as the structures' sizes are measured on it.
    int background = request.settings().background();
    reference =
        Collections.max(
            alike,
            Comparator.<Example>comparingLong(
                    example ->
                        example.labels().stream().filter(label -> label.id() != background).count())
                .thenComparingInt(example -> example.labels().size()));
    referenceKind = reference.equals(given.own()) ? wanted : kindOf(reference);
    List<Example> matched =
        alike.stream()
            .filter(
                example ->
                    example.equals(given.own())
                        || kindOf(example).differenceFrom(referenceKind, chosen).isEmpty())
            .toList();
    examples = new Examples(matched, given.own(), given.series(), given.memo());
    Costs.requireTwo(labels(), "seeds");
  }

  List<Example> all() {
    return examples.all();
  }

  Example reference() {
    return reference;
  }

  ImageKind referenceKind() {
    return referenceKind;
  }

  /** The series of the request's image, or null. */
  @Nullable Footage footage() {
    return examples.series() == null ? null : examples.series().footage();
  }

  /** An image with all its channels, matched to the reference. */
  MatchedImage match(ImageCache whole) {
    return new MatchedImage(referenceKind, whole, request.settings());
  }

  List<Label> labels() {
    return examples.labelsAmong(request.seeds().labels());
  }

  boolean isOwn(Example example) {
    return example.equals(examples.own());
  }

  /** An example with all its channels. Only the reference stays in memory, for the next stroke. */
  ImageCache read(Example example) {
    Supplier<ImageCache> fresh = () -> new ImageCache(example.readImage());
    return isOwn(example)
        ? request.allChannels()
        : example.equals(reference)
            ? request.allChannels().latest(ImageCache.class, "reference", example.imageKey(), fresh)
            : fresh.get();
  }

  private static ImageKind kindOf(Example example) {
    return example
        .memo()
        .get(
            ImageKind.class,
            "",
            () -> {
              Image image = example.readImage();
              Grid seeds = example.grid();
              if (!seeds.sameSize(image.grid())) {
                throw new InputException(
                    "the painted image's seeds are %s pixels, but the painted image is %s"
                        .formatted(seeds.describe(), image.grid().describe()));
              }
              return ImageKind.of(image);
            });
  }
}
