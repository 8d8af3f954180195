package org.pottsflow.cost.matching;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Spacing;
import org.pottsflow.notice.Notice;

/**
 * What decides whether two images can be compared.
 *
 * @param names those of the channels, or none
 * @param measured whether the grid's spacing is a measurement
 */
public record ImageKind(
    Grid grid,
    int channels,
    List<String> names,
    int bits,
    boolean region,
    boolean measured,
    boolean guessedSlices) {
  public static ImageKind of(Image image) {
    ImageMetadata metadata = image.metadata();
    return new ImageKind(
        image.grid(),
        image.channelCount(),
        metadata.acquisition().channelNames(),
        image.bitDepth(),
        metadata.region(),
        !metadata.printResolution() && !image.grid().spacing().unit().equals(Spacing.PIXELS.unit()),
        metadata.acquisition().guessedSlices());
  }

  /** Why this image cannot be read like an example, of which some channels are chosen. */
  public Optional<String> differenceFrom(ImageKind example, List<Integer> chosen) {
    if (channels != example.channels && byName(example, chosen).isEmpty()) {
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

  /** This image's channels that stand for an example's chosen ones: by name, or else by place. */
  List<Integer> channelsLike(ImageKind example, List<Integer> chosen, Consumer<Notice> warn) {
    List<Integer> places = example.all(chosen);
    Optional<List<Integer>> named = byName(example, chosen);
    if (named.isPresent() && !named.get().equals(places)) {
      warn.accept(
          Notice.of(
              "its channels %s are matched by name to the painted image's %s; its tables keep its own order"
                  .formatted(names, example.names)));
    } else if (named.isEmpty() && channels > 1 && !example.names.isEmpty()) {
      warn.accept(
          Notice.of(
              "its channels %s are taken in their order for the painted image's %s"
                  .formatted(names.isEmpty() ? "have no names, and" : names, example.names)));
    } else if (named.isEmpty() && !names.isEmpty() && !example.names.isEmpty()) {
      warn.accept(
          Notice.of(
              "its channel is %s, and the painted image's %s"
                  .formatted(names.get(0), example.names.get(0))));
    }
    return named.orElse(chosen);
  }

  private Optional<List<Integer>> byName(ImageKind example, List<Integer> chosen) {
    List<String> own = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    List<Integer> found =
        example.all(chosen).stream()
            .map(
                c ->
                    c < example.names.size()
                        ? own.indexOf(example.names.get(c).toLowerCase(Locale.ROOT))
                        : -1)
            .toList();
    return found.contains(-1) ? Optional.empty() : Optional.of(found);
  }

  private List<Integer> all(List<Integer> chosen) {
    return chosen.isEmpty() ? IntStream.range(0, channels).boxed().toList() : chosen;
  }
}
