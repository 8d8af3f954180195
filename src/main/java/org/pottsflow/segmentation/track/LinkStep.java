package org.pottsflow.segmentation.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pottsflow.image.Vector3;

/**
 * Links the objects of one label in one time point to the ends of earlier tracks: first one to one,
 * and then by divisions wherever those explain an arrival better.
 */
final class LinkStep {
  private static final int NONE = Sightings.NONE;

  /** Each object is offered to so many of its nearest on the other side. */
  private static final int NEIGHBOURS = 5;

  /** With fewer objects, their common drift and usual step are not known. */
  private static final int CROWD = 5;

  /** A mother, and her daughters. The first has no link yet. */
  private record Division(int mother, int first, int second, double gain) {}

  private final List<TrackEnd> ends;
  private final int frame;
  private final Sightings now;
  private final List<Integer> objects;
  private final Map<Integer, Map<Sightings.Pair, Double>> overlaps;
  private final Neighbours later;
  private final List<Vector3> expected;
  private final Neighbours earlier;
  private final LinkCosts costs;
  private final int[] successors;
  private final int[] predecessors;
  private final BitSet divided = new BitSet();

  /**
   * Links some of a time point's objects.
   *
   * @param overlaps by earlier time point, those with this one
   */
  LinkStep(
      List<TrackEnd> ends,
      int frame,
      Sightings now,
      List<Integer> objects,
      Map<Integer, Map<Sightings.Pair, Double>> overlaps) {
    this.ends = ends;
    this.frame = frame;
    this.now = now;
    this.objects = objects;
    this.overlaps = overlaps;
    later = new Neighbours(objects.stream().map(object -> now.all().get(object).centre()).toList());
    List<Vector3> moves = movesToNearest();
    Vector3 drift =
        new Vector3(
            median(moves, Vector3::x), median(moves, Vector3::y), median(moves, Vector3::z));
    costs = new LinkCosts(2 * median(moves, move -> move.minus(drift).length()));
    expected = ends.stream().map(end -> end.expectedAt(frame).plus(drift)).toList();
    earlier = new Neighbours(expected);
    successors = new int[ends.size()];
    predecessors = new int[objects.size()];
    Arrays.fill(successors, NONE);
    Arrays.fill(predecessors, NONE);
    Matching.best(offers()).forEach(offer -> link(offer.earlier(), offer.later()));
    divide();
  }

  /** The end that the k-th object comes from, if any. Both daughters come from their mother's. */
  Optional<TrackEnd> originOf(int k) {
    return predecessors[k] == NONE ? Optional.empty() : Optional.of(ends.get(predecessors[k]));
  }

  private List<Vector3> movesToNearest() {
    return objects.size() < CROWD
        ? List.of()
        : ends.stream()
            .filter(end -> end.frame() == frame - 1)
            .map(end -> end.expectedAt(frame))
            .map(place -> sighting(later.nearest(place, 1).get(0)).centre().minus(place))
            .toList();
  }

  private static double median(List<Vector3> moves, ToDoubleFunction<Vector3> value) {
    return moves.size() < CROWD
        ? 0
        : moves.stream().mapToDouble(value).sorted().toArray()[moves.size() / 2];
  }

  private Sighting sighting(int k) {
    return now.all().get(objects.get(k));
  }

  private List<Matching.Offer> offers() {
    Set<Sightings.Pair> pairs = new LinkedHashSet<>();
    IntStream.range(0, ends.size())
        .forEach(
            end ->
                later
                    .nearest(expected.get(end), NEIGHBOURS)
                    .forEach(k -> pairs.add(new Sightings.Pair(end, k))));
    IntStream.range(0, objects.size())
        .forEach(
            k ->
                earlier
                    .nearest(sighting(k).centre(), NEIGHBOURS)
                    .forEach(end -> pairs.add(new Sightings.Pair(end, k))));
    return pairs.stream()
        .map(
            pair ->
                new Matching.Offer(
                    pair.earlier(), pair.later(), gain(pair.earlier(), pair.later())))
        .filter(offer -> offer.gain() > 0)
        .toList();
  }

  /** 0 where a link would not pay, or where either side is none. */
  private double gain(int end, int k) {
    if (end == NONE || k == NONE) {
      return 0;
    }
    TrackEnd from = ends.get(end);
    double overlap =
        overlaps
            .getOrDefault(from.frame(), Map.of())
            .getOrDefault(new Sightings.Pair(from.object(), objects.get(k)), 0.0);
    return Math.max(
        0,
        costs.ofLink(
            from.sighting(), expected.get(end), frame - from.frame() - 1, sighting(k), overlap));
  }

  private void link(int end, int k) {
    successors[end] = k;
    predecessors[k] = end;
  }

  /** The clearest divisions come first. Each is weighed again, as those before it change links. */
  private void divide() {
    IntStream.range(0, objects.size())
        .mapToObj(this::bestDivision)
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(division -> -division.gain))
        .toList()
        .forEach(division -> bestDivision(division.first).ifPresent(this::apply));
  }

  private Optional<Division> bestDivision(int first) {
    return predecessors[first] != NONE
        ? Optional.empty()
        : earlier.nearest(sighting(first).centre(), NEIGHBOURS).stream()
            .filter(mother -> !divided.get(mother) && ends.get(mother).frame() == frame - 1)
            .flatMap(
                mother ->
                    later.nearest(expected.get(mother), NEIGHBOURS).stream()
                        .filter(
                            second ->
                                second != first
                                    && (predecessors[second] == NONE
                                        || !divided.get(predecessors[second])))
                        .map(second -> weigh(mother, first, second)))
            .filter(division -> division.gain > 0)
            .max(Comparator.comparingDouble(Division::gain));
  }

  /**
   * The mother leaves her successor and the second daughter her predecessor, who may link instead.
   */
  private Division weigh(int mother, int first, int second) {
    double gain =
        costs.ofDivision(
                ends.get(mother).sighting(),
                expected.get(mother),
                sighting(first),
                sighting(second),
                now.radiusOf(sighting(first).size() + sighting(second).size()))
            - gain(mother, successors[mother]);
    int rival = predecessors[second];
    return new Division(
        mother,
        first,
        second,
        rival == mother ? gain : gain - gain(rival, second) + gain(rival, successors[mother]));
  }

  private void apply(Division division) {
    int left = successors[division.mother];
    int rival = predecessors[division.second];
    if (left != NONE) {
      predecessors[left] = NONE;
    }
    if (rival != NONE && rival != division.mother) {
      successors[rival] = NONE;
      if (gain(rival, left) > 0) {
        link(rival, left);
      }
    }
    link(division.mother, division.first);
    link(division.mother, division.second);
    divided.set(division.mother);
  }
}
