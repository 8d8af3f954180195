package org.pottsflow.segmentation.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.mark.LinkEdit;

/**
 * Links the objects of successive time points into tracks, with divisions, arrivals, departures and
 * short gaps. It holds only the last few time points. Objects link within their label, unless the
 * user has linked them.
 */
public final class Linker {
  /** An object may be unseen in so many time points in a row. */
  static final int LONGEST_GAP = 2;

  private final Map<Integer, List<LinkEdit>> edits;
  private final Map<Integer, List<LinkEdit.Place>> wanted;

  /** The ends that the user has linked to later objects, so that nothing else may take them. */
  private final Map<LinkEdit.Place, TrackEnd> reserved = new HashMap<>();

  private List<TrackEnd> open = List.of();
  private int frame;
  private int lastTrack;

  /** {@code edits} are by time point. Of those for one object, the last holds. */
  public Linker(Map<Integer, List<LinkEdit>> edits) {
    this.edits = edits;
    wanted =
        edits.values().stream()
            .flatMap(List::stream)
            .flatMap(edit -> Stream.ofNullable(edit.earlier()))
            .collect(Collectors.groupingBy(LinkEdit.Place::frame));
  }

  /** Adds the next time point. */
  public Tracks next(Sightings now) {
    Map<Integer, Optional<TrackEnd>> origins = new HashMap<>();
    for (LinkEdit edit : edits.getOrDefault(frame, List.of())) {
      TrackEnd from = edit.earlier() == null ? null : reserved.get(edit.earlier());
      // A link to an object that is gone says nothing.
      if (from != null || edit.earlier() == null) {
        origins.put(now.objectAt(edit.voxel()), Optional.ofNullable(from));
      }
    }
    origins.remove(Sightings.NONE);
    Set<Integer> ended = linkTheRest(now, origins);
    Map<Integer, Long> heirs =
        origins.values().stream()
            .flatMap(Optional::stream)
            .collect(Collectors.groupingBy(TrackEnd::track, Collectors.counting()));
    List<TrackEnd> ends = new ArrayList<>();
    for (int object = 0; object < now.all().size(); object++) {
      TrackEnd from = origins.getOrDefault(object, Optional.empty()).orElse(null);
      ends.add(
          from != null && heirs.getOrDefault(from.track(), 0L) == 1
              ? from.movedTo(frame, now, object)
              : TrackEnd.first(++lastTrack, from == null ? 0 : from.track(), frame, now, object));
    }
    reserved.values().removeIf(end -> heirs.containsKey(end.track()));
    Set<Integer> closed = new HashSet<>(reserve(now, ends));
    open =
        Stream.concat(
                open.stream()
                    .filter(
                        end -> !ended.contains(end.track()) && frame - end.frame() <= LONGEST_GAP),
                ends.stream().filter(end -> !closed.contains(end.track())))
            .toList();
    frame++;
    return new Tracks(now.numbers(), ends);
  }

  /** Returns the tracks whose ends were taken. */
  private Set<Integer> linkTheRest(Sightings now, Map<Integer, Optional<TrackEnd>> origins) {
    Set<Integer> taken = new HashSet<>();
    Map<Integer, Map<Sightings.Pair, Double>> overlaps = new HashMap<>();
    open.forEach(
        end -> overlaps.computeIfAbsent(end.frame(), earlier -> end.among().overlaps(now)));
    Map<Integer, List<TrackEnd>> ends =
        open.stream().collect(Collectors.groupingBy(end -> end.sighting().label()));
    // An object whose link was broken still takes its end, or a neighbour would.
    IntStream.range(0, now.all().size())
        .boxed()
        .filter(object -> origins.getOrDefault(object, Optional.empty()).isEmpty())
        .collect(Collectors.groupingBy(object -> now.all().get(object).label()))
        .forEach(
            (label, objects) -> {
              LinkStep step =
                  new LinkStep(ends.getOrDefault(label, List.of()), frame, now, objects, overlaps);
              for (int k = 0; k < objects.size(); k++) {
                origins.putIfAbsent(objects.get(k), step.originOf(k));
                step.originOf(k).ifPresent(end -> taken.add(end.track()));
              }
            });
    return taken;
  }

  /** Returns the tracks that wait for a link of the user's. */
  private List<Integer> reserve(Sightings now, List<TrackEnd> ends) {
    List<Integer> tracks = new ArrayList<>();
    for (LinkEdit.Place place : wanted.getOrDefault(frame, List.of())) {
      int object = now.objectAt(place.voxel());
      if (object != Sightings.NONE) {
        reserved.put(place, ends.get(object));
        tracks.add(ends.get(object).track());
      }
    }
    return tracks;
  }
}
