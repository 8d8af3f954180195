package org.pottsflow.segmentation.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Vector3;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.segmentation.measure.ObjectMap;

class LinkerTest {
  private static final Grid GRID = new Grid(400, 300);

  private record Disc(double x, double y, double radius) {
    int voxel() {
      return GRID.index((int) x, (int) y, 0);
    }
  }

  /** For each time point, each disc's track, and after a slash that of its mother. */
  private static List<List<String>> link(
      int frames, IntFunction<List<Disc>> scene, Map<Integer, List<LinkEdit>> edits) {
    Linker linker = new Linker(edits);
    List<List<String>> all = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      List<Disc> discs = scene.apply(frame);
      byte[] slots = new byte[GRID.size()];
      int[] parts = new int[slots.length];
      for (int k = 0; k < discs.size(); k++) {
        Disc disc = discs.get(k);
        for (int y = (int) (disc.y - disc.radius); y <= disc.y + disc.radius; y++) {
          for (int x = (int) (disc.x - disc.radius); x <= disc.x + disc.radius; x++) {
            if (Math.hypot(x - disc.x, y - disc.y) < disc.radius) {
              slots[GRID.index(x, y, 0)] = 1;
              parts[GRID.index(x, y, 0)] = k;
            }
          }
        }
      }
      ObjectMap objects = ObjectMap.of(new LabelMap(GRID, Label.numbered(1), slots), 0, parts);
      Tracks tracks =
          linker.next(new Sightings(Image.of(GRID, 8, new float[GRID.size()]), objects));
      int[] numbers = objects.numbers();
      all.add(
          discs.stream()
              .map(disc -> numbers[disc.voxel()])
              .map(
                  number ->
                      tracks.trackOf(number)
                          + (tracks.parentOf(number).isPresent()
                              ? "/" + tracks.parentOf(number).getAsInt()
                              : ""))
              .toList());
    }
    return all;
  }

  private static List<Disc> dividing(int frame) {
    return frame < 2
        ? List.of(new Disc(100, 100, 14))
        : List.of(new Disc(100 - 7 * frame, 100, 10), new Disc(100 + 7 * frame, 101, 10));
  }

  @Test
  void eachDaughterStartsATrack() {
    assertThat(link(4, LinkerTest::dividing, Map.of()))
        .hasToString("[[1], [1], [2/1, 3/1], [2/1, 3/1]]");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2"})
  void aShortGapIsClosed(int gap, String track) {
    assertThat(
            link(
                    gap + 3,
                    t -> t < 2 || t > gap + 1 ? List.of(new Disc(100 + 3 * t, 100, 10)) : List.of(),
                    Map.of())
                .get(gap + 2))
        .containsExactly(track);
  }

  @Test
  void aDepartureAndADistantArrivalAreTwoTracks() {
    assertThat(link(2, t -> List.of(new Disc(50 + 200 * t, 100, 10)), Map.of()))
        .hasToString("[[1], [2]]");
  }

  @Test
  void twoThingsThatPassEachOtherKeepTheirTracks() {
    assertThat(
            link(
                10,
                t -> List.of(new Disc(100 + 20 * t, 100, 7), new Disc(280 - 20 * t, 115, 7)),
                Map.of()))
        .containsOnly(List.of("1", "2"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aCrowdThatJittersAndDriftsFurtherThanItsRadiusKeepsItsTracks(int seed) {
    Random random = new Random(seed);
    List<List<String>> tracks =
        link(
            6,
            t ->
                IntStream.range(0, 130)
                    .mapToObj(
                        k ->
                            new Disc(
                                20 + 24 * (k % 13) + 6 * t + 1.3 * random.nextGaussian(),
                                30 + 24 * (k / 13) + 1.3 * random.nextGaussian(),
                                3))
                    .toList(),
            Map.of());
    assertThat(tracks).containsOnly(tracks.get(0));
  }

  @Test
  void aBrokenLinkStartsATrackAndLeavesTheSisterWithTheMothers() {
    assertThat(
            link(
                4,
                LinkerTest::dividing,
                Map.of(2, List.of(new LinkEdit(dividing(2).get(1).voxel(), null)))))
        .hasToString("[[1], [1], [1, 2], [1, 2]]");
  }

  @Test
  void aJoinHoldsAcrossAnyGapAndTwoJoinsAreADivision() {
    Disc first = new Disc(50, 50, 10);
    List<Disc> later = List.of(new Disc(300, 100, 10), new Disc(300, 250, 10));
    IntFunction<List<Disc>> scene = t -> t == 0 ? List.of(first) : t == 6 ? later : List.of();
    List<LinkEdit> joins =
        later.stream()
            .map(disc -> new LinkEdit(disc.voxel(), new LinkEdit.Place(0, first.voxel())))
            .toList();
    assertThat(link(7, scene, Map.of(6, joins.subList(1, 2))).get(6)).containsExactly("2", "1");
    assertThat(link(7, scene, Map.of(6, joins)).get(6)).containsExactly("2/1", "3/1");
  }

  @Test
  void theMatchingHasTheLargestSumThatAnyPermutationHas() {
    Random random = new Random(5);
    for (int trial = 0; trial < 100; trial++) {
      List<Matching.Offer> offers =
          IntStream.range(0, 30)
              .filter(k -> random.nextInt(3) > 0)
              .mapToObj(k -> new Matching.Offer(k / 6, k % 6, 0.1 + random.nextDouble()))
              .toList();
      assertThat(Matching.best(offers).stream().mapToDouble(Matching.Offer::gain).sum())
          .isCloseTo(best(offers, 0, 0), within(1e-9));
    }
  }

  private static double best(List<Matching.Offer> offers, int row, int taken) {
    return row == 5
        ? 0
        : offers.stream()
            .filter(offer -> offer.earlier() == row && (taken >> offer.later() & 1) == 0)
            .mapToDouble(offer -> offer.gain() + best(offers, row + 1, taken | 1 << offer.later()))
            .reduce(best(offers, row + 1, taken), Math::max);
  }

  @Test
  void theNearestPointsAreThoseOfAFullSearch() {
    Random random = new Random(2);
    List<Vector3> points =
        Stream.generate(
                () -> new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble()))
            .limit(300)
            .toList();
    Neighbours neighbours = new Neighbours(points.subList(0, 200));
    for (Vector3 place : points.subList(200, 300)) {
      assertThat(neighbours.nearest(place, 5))
          .isEqualTo(
              IntStream.range(0, 200)
                  .boxed()
                  .sorted(Comparator.comparingDouble(k -> points.get(k).minus(place).length()))
                  .limit(5)
                  .toList());
    }
  }
}
