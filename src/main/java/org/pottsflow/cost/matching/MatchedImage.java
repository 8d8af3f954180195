package org.pottsflow.cost.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Image;
import org.pottsflow.notice.Notice;
import org.pottsflow.parallel.Workers;

/**
 * An image as a model that was taught on an example sees it: with the example's channels, at its
 * pixel size, and on its scale of values.
 */
public final class MatchedImage {
  private final List<Notice> warnings = new ArrayList<>();
  private final ImageCache whole;
  private final List<Integer> channels;
  private final Magnification magnification;
  private final Normalization mode;
  private final boolean toRegion;

  /** {@code whole} has all the image's channels, and the settings choose among the example's. */
  public MatchedImage(ImageKind example, ImageCache whole, CostSettings settings) {
    this.whole = whole;
    ImageKind own = ImageKind.of(whole.image());
    channels = own.channelsLike(example, settings.channels(), warnings::add);
    magnification = Magnification.between(example, own, warnings::add);
    mode = settings.normalization();
    toRegion = example.region();
  }

  public Magnification magnification() {
    return magnification;
  }

  /** The example's channels, at its pixel size. */
  public ImageCache pixels(Workers workers) {
    return magnification.apply(whole.withChannels(channels), workers);
  }

  /** What a user should know of the match so far. */
  public List<Notice> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Those pixels on the example's scale.
   *
   * @param known the example's chosen channels, of the image {@code shown}
   * @param footage the image's series, or null. It fades from the example's time point if it is the
   *     example's own, and else from its first.
   */
  public NormalizedChannels values(
      Example example,
      Image shown,
      NormalizedChannels known,
      @Nullable Footage footage,
      Workers workers) {
    ValueScale[] scales =
        IntStream.range(0, known.count()).mapToObj(known::scale).toArray(ValueScale[]::new);
    if (toRegion && mode != Normalization.FADING && mode != Normalization.NONE) {
      warnings.add(
          Notice.of(
              "its values are taken as they are, as a painted region says little about an image's brightness"));
    }
    if (toRegion) {
      return known.applyTo(pixels(workers).image(), scales);
    }
    ImageCache chosen = whole.withChannels(channels);
    Brightness[] own =
        chosen.get(
            Brightness[].class,
            "",
            () -> Brightness.of(chosen.whole().sample(ValueScale.sampleSize(shown))));
    int frame = whole.image().metadata().frame();
    ValueMatch match =
        new ValueMatch(
            Brightness.of(shown),
            scales,
            own,
            mode,
            c ->
                footage == null
                    ? scales[c]
                    : new Fading(
                            time ->
                                footage.memo()
                                    .get(
                                        Brightness[].class,
                                        List.of(time, channels),
                                        () -> {
                                          workers.checkCancelled();
                                          return time == frame
                                              ? own
                                              : Brightness.of(
                                                  footage
                                                      .frames()
                                                      .apply(time)
                                                      .withChannels(channels));
                                        })[c])
                        .follow(
                            scales[c],
                            footage.key().equals(example.footage().key()) ? example.frame() : 0,
                            frame));
    warnings.addAll(match.warnings());
    return known.applyTo(pixels(workers).image(), match.scales());
  }
}
