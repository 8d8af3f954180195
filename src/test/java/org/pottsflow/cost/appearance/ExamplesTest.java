package org.pottsflow.cost.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;

/** Learning from the strokes on several images. */
class ExamplesTest {
  private static final Grid GRID = new Grid(150, 100);

  /** Discs of labels 2 and 3 in turn. */
  private static Phantom discs() {
    return new Phantom(
        GRID,
        (x, y, z) -> Math.hypot(x % 50 - 25, y % 50 - 25) < 13 ? 2 + (x / 50 + y / 50) % 2 : 1);
  }

  private static byte[] segment(Image image, Example... examples) {
    return segment(image, Examples.of(List.of(examples)));
  }

  private static byte[] segment(Image image, Examples examples) {
    return Phantom.solve(
        Phantom.build(
            image,
            new ExampleSource(examples),
            LabelMap.empty(GRID, Label.numbered(3)),
            CostSettings.DEFAULT));
  }

  private static Image picture(Phantom phantom) {
    return phantom.grey(phantom.levels(6, 60, 130, 180));
  }

  @Test
  void aCorrectionOnASecondImageHelpsAThird() {
    Phantom first = discs().stroke(5, 50, 145, 50, 0).stroke(17, 25, 33, 25, 0);
    Phantom second = discs().stroke(67, 25, 83, 25, 0);
    Example taught = Example.of(picture(first), first.seeds());
    Phantom third = discs();
    third.levels(1, 0, 0, 0);
    Image image = picture(third);
    assertThat(segment(image, taught)).doesNotContain((byte) 3);
    assertThat(
            third.shareRight(segment(image, taught, Example.of(picture(second), second.seeds()))))
        .isGreaterThan(0.99);
  }

  @Test
  void aStrokeOnOneImageDoesNotReadTheOthersAgainAndGivesWhatAFreshStartGives() {
    Phantom own = discs().stroke(5, 50, 145, 50, 0).stroke(17, 25, 33, 25, 0);
    Phantom other = discs().stroke(67, 25, 83, 25, 0);
    Image ownImage = own.grey(own.levels(40, 60, 130, 180));
    Image otherImage = other.grey(other.levels(40, 60, 130, 180));
    AtomicInteger reads = new AtomicInteger();
    Example kept =
        new Example(
            new Footage(
                "other",
                frame -> {
                  reads.incrementAndGet();
                  return otherImage;
                }),
            0,
            Seeds.of(other.seeds()),
            other.seeds().labels(),
            Marks.NONE);
    segment(ownImage, Example.of(ownImage, own.seeds()), kept);
    int before = reads.get();

    LabelMap more = own.stroke(117, 25, 133, 25, 0).seeds();
    assertThat(segment(ownImage, Example.of(ownImage, more), kept))
        .isEqualTo(
            segment(ownImage, Example.of(ownImage, more), Example.of(otherImage, other.seeds())));
    assertThat(reads).hasValue(before);
  }

  @Test
  void anImageLearnsOnlyFromExamplesWithItsChannels() {
    Phantom phantom = discs().stroke(5, 25, 145, 25, 0);
    Example grey = Example.of(picture(phantom), phantom.seeds());
    Example twoChannels =
        Example.of(
            phantom.grey(phantom.levels(6, 9, 9, 9), phantom.levels(6, 180, 130, 60)),
            phantom.seeds());
    Image image = picture(phantom);
    assertThat(segment(image, twoChannels, grey)).isEqualTo(segment(image, grey));
    assertThatThrownBy(() -> segment(image, twoChannels))
        .hasMessageContaining("number of channels");
  }
}
