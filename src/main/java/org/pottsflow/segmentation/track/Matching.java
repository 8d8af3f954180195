package org.pottsflow.segmentation.track;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pottsflow.primaldual.Assignment;
import org.pottsflow.primaldual.StepRule;

/**
 * Chooses the pairs of earlier and later objects with the largest sum of gains, by the paper's
 * {@link Assignment} on each group of objects that compete for each other.
 */
final class Matching {
  /** A possible pair. Its gain is positive. */
  record Offer(int earlier, int later, double gain) {}

  /**
   * A crowd is cut at its weakest offers into groups of at most so many, which keeps the time
   * linear.
   */
  private static final int LARGEST_GROUP = 48;

  private Matching() {}

  /** The chosen offers, of which no two share an object. */
  static List<Offer> best(List<Offer> offers) {
    List<Offer> chosen = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    List<Offer> open =
        offers.stream().sorted(Comparator.comparingDouble(offer -> -offer.gain)).toList();
    while (!open.isEmpty()) {
      for (List<Offer> group : groups(open)) {
        for (Offer offer : solve(group)) {
          chosen.add(offer);
          taken.addAll(nodes(offer));
        }
      }
      open = open.stream().filter(offer -> Collections.disjoint(taken, nodes(offer))).toList();
    }
    return chosen;
  }

  /** Earlier objects are negative, so that both kinds fit one set. */
  private static List<Integer> nodes(Offer offer) {
    return List.of(-1 - offer.earlier, offer.later);
  }

  /** Kruskal's algorithm on offers that come best first. */
  private static Collection<List<Offer>> groups(List<Offer> offers) {
    Map<Integer, List<Integer>> members = new HashMap<>();
    Function<Integer, List<Integer>> groupOf =
        node -> members.computeIfAbsent(node, alone -> new ArrayList<>(List.of(alone)));
    for (Offer offer : offers) {
      List<Integer> first = groupOf.apply(nodes(offer).get(0));
      List<Integer> second = groupOf.apply(offer.later);
      if (!first.get(0).equals(second.get(0)) && first.size() + second.size() <= LARGEST_GROUP) {
        first.addAll(second);
        second.forEach(node -> members.put(node, first));
      }
    }
    return offers.stream()
        .filter(
            offer ->
                groupOf.apply(offer.later).get(0).equals(groupOf.apply(nodes(offer).get(0)).get(0)))
        .collect(
            Collectors.groupingBy(
                offer -> groupOf.apply(offer.later).get(0),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private static List<Offer> solve(List<Offer> group) {
    List<Integer> rows = group.stream().map(Offer::earlier).distinct().toList();
    List<Integer> columns = group.stream().map(Offer::later).distinct().toList();
    // Where no two objects want the same one most, there is nothing to solve.
    List<Offer> favourites =
        rows.stream()
            .map(
                row ->
                    group.stream().filter(offer -> offer.earlier == row).findFirst().orElseThrow())
            .toList();
    if (favourites.stream().map(Offer::later).distinct().count() == rows.size()) {
      return favourites;
    }
    int order = Math.max(rows.size(), columns.size());
    double[][] gains = new double[order][order];
    group.forEach(
        offer -> gains[rows.indexOf(offer.earlier)][columns.indexOf(offer.later)] = offer.gain);
    List<Integer> assigned =
        Assignment.maximize(
                gains,
                StepRule.HEURISTIC,
                Assignment.PAPER_OPTIONS.withMaxIterations(4 * order + 20))
            .columns();
    return group.stream()
        .filter(offer -> assigned.get(rows.indexOf(offer.earlier)) == columns.indexOf(offer.later))
        .toList();
  }
}
