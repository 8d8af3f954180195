package org.pottsflow.cost.appearance;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/**
 * The examples that can teach a request's image: those with its channels and depth of values. One
 * of them is the reference, to whose exposure all images are matched.
 */
final class ExampleSet {
  /** What decides whether two images can be compared. */
  private record Kind(Grid grid, int channels, int bits, boolean region) {
    static Kind of(Image image) {
      return new Kind(
          image.grid(), image.channelCount(), image.bitDepth(), image.metadata().region());
    }

    Optional<String> differenceFrom(Kind example) {
      if (channels != example.channels) {
        return Optional.of(
            "the image and the painted image differ in their number of channels: %d and %d"
                .formatted(channels, example.channels));
      }
      return (bits <= Byte.SIZE) == (example.bits <= Byte.SIZE)
          ? Optional.empty()
          : Optional.of(
              "the image has %d bits and the painted image %d, so their values cannot be compared"
                  .formatted(bits, example.bits));
    }
  }

  private final CostRequest request;
  private final Examples examples;
  private final Example reference;

  ExampleSet(Examples given, CostRequest request) {
    this.request = request;
    Kind wanted = Kind.of(request.allChannels().image());
    Function<Example, Optional<String>> difference =
        example ->
            example.equals(given.own()) ? Optional.empty() : wanted.differenceFrom(kindOf(example));
    List<Example> alike =
        given.all().stream().filter(example -> difference.apply(example).isEmpty()).toList();
    examples = new Examples(alike, given.own(), null, given.memo());
    if (labels().size() < 2) {
      given.all().stream()
          .flatMap(example -> difference.apply(example).stream())
          .findFirst()
          .ifPresent(
              cause -> {
                throw new InputException(cause);
              });
    }
    Costs.requireTwo(labels(), "seeds");
    // The first of those that show the most labels, as the structures' sizes are measured on it.
    int background = request.settings().background();
    reference =
        Collections.max(
            alike,
            Comparator.<Example>comparingLong(
                    example ->
                        example.labels().stream().filter(label -> label.id() != background).count())
                .thenComparingInt(example -> example.labels().size()));
  }

  List<Example> all() {
    return examples.all();
  }

  Example reference() {
    return reference;
  }

  Grid referenceGrid() {
    return isOwn(reference) ? request.image().grid() : kindOf(reference).grid;
  }

  boolean referenceIsRegion() {
    return kindOf(reference).region;
  }

  List<Label> labels() {
    return examples.labelsAmong(request.seeds().labels());
  }

  boolean isOwn(Example example) {
    return example.equals(examples.own());
  }

  /** An example's chosen channels. Only the reference stays in memory, for the next stroke. */
  ImageCache read(Example example) {
    Supplier<ImageCache> fresh = () -> new ImageCache(example.readImage());
    ImageCache whole =
        isOwn(example)
            ? request.allChannels()
            : example.equals(reference)
                ? request
                    .allChannels()
                    .latest(ImageCache.class, "reference", example.imageKey(), fresh)
                : fresh.get();
    return whole.withChannels(request.settings().channels());
  }

  private static Kind kindOf(Example example) {
    return example
        .memo()
        .get(
            Kind.class,
            "",
            () -> {
              Image image = example.readImage();
              Grid seeds = example.grid();
              if (!seeds.sameSize(image.grid())) {
                throw new InputException(
                    "the painted image's seeds are %s pixels, but the painted image is %s"
                        .formatted(seeds.describe(), image.grid().describe()));
              }
              return Kind.of(image);
            });
  }
}
