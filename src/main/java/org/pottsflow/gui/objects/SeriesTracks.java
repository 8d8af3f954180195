package org.pottsflow.gui.objects;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pottsflow.image.Image;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.report.LinePlot;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.track.Linker;
import org.pottsflow.segmentation.track.Sightings;
import org.pottsflow.segmentation.track.Tracks;
import org.pottsflow.work.Recipe;

/** The tracks through all the time points of a series, with their objects' measurements. */
final class SeriesTracks {
  /** One time point's objects, as a recipe gave them. It holds no pixels. */
  record Frame(
      Recipe recipe,
      Sightings sightings,
      List<MeasurementColumns.Row> rows,
      List<MeasurementColumns.Column> columns,
      double time) {
    static Frame of(Recipe recipe, Image image, ObjectMap objects) {
      return new Frame(
          recipe,
          new Sightings(image, objects),
          MeasurementColumns.Row.ofObjects(image, objects),
          MeasurementColumns.ofObjects(image, false, objects.nesting(), Remarks.NONE),
          image.metadata().acquisition().timing().timeOf(image.metadata().frame()));
    }
  }

  private final List<Frame> frames;
  private final List<Tracks> tracks;

  /** By track, its row in each time point that has it. */
  private final SortedMap<Integer, NavigableMap<Integer, Integer>> rows = new TreeMap<>();

  /** Links the time points. Keep it off the JavaFX thread. */
  SeriesTracks(List<Frame> frames, Map<Integer, List<LinkEdit>> edits) {
    this.frames = frames;
    Linker linker = new Linker(edits);
    tracks = frames.stream().map(frame -> linker.next(frame.sightings)).toList();
    for (int frame = 0; frame < frames.size(); frame++) {
      for (int row = 0; row < frames.get(frame).rows.size(); row++) {
        rows.computeIfAbsent(trackOf(frame, row), track -> new TreeMap<>()).put(frame, row);
      }
    }
  }

  /** All the tracks' numbers, in rising order. */
  List<Integer> all() {
    return List.copyOf(rows.keySet());
  }

  Tracks at(int frame) {
    return tracks.get(frame);
  }

  /** Whether a time point has these objects. */
  boolean has(int frame, List<MeasurementColumns.Row> objects) {
    return frame < frames.size()
        && frames.get(frame).rows.stream()
            .map(MeasurementColumns.Row::number)
            .toList()
            .equals(objects.stream().map(MeasurementColumns.Row::number).toList());
  }

  int trackOf(int frame, int row) {
    return tracks.get(frame).trackOf(frames.get(frame).rows.get(row).number());
  }

  /** The track of the object at a place, if there is one. */
  OptionalInt trackAt(LinkEdit.Place place) {
    int row = frames.get(place.frame()).sightings.objectAt(place.voxel());
    return row < 0 ? OptionalInt.empty() : OptionalInt.of(trackOf(place.frame(), row));
  }

  /** The time points in which a track is seen. */
  NavigableSet<Integer> framesOf(int track) {
    return rowsOf(track).navigableKeySet();
  }

  private NavigableMap<Integer, Integer> rowsOf(int track) {
    return requireNonNull(rows.get(track));
  }

  private LinkEdit.Place placeOf(int track, int frame) {
    return new LinkEdit.Place(
        frame, frames.get(frame).sightings.voxelOf(requireNonNull(rowsOf(track).get(frame))));
  }

  /** The names of the columns that can be plotted. */
  List<String> measurements() {
    return frames.get(0).columns.stream()
        .map(MeasurementColumns.Column::name)
        .filter(
            name ->
                !MeasurementColumns.TEXT.contains(name)
                    && !Set.of("label", "object", "parent").contains(name))
        .toList();
  }

  /** One of those against time. */
  List<LinePlot.Point> course(int track, String measurement) {
    return rowsOf(track).entrySet().stream()
        .flatMap(
            row -> {
              Frame frame = frames.get(row.getKey());
              return frame.columns.stream()
                  .filter(column -> column.name().equals(measurement))
                  .map(
                      column ->
                          new LinePlot.Point(
                              frame.time,
                              ((Number) column.cell().apply(frame.rows.get(row.getValue())))
                                  .doubleValue()));
            })
        .toList();
  }

  /** The edit that parts a track's object in one time point from its past. */
  LinkEdit breaking(int track, int frame) {
    return new LinkEdit(placeOf(track, frame).voxel(), null);
  }

  /**
   * The edits, on the later track's first time point, that let it come from the earlier one. Where
   * that goes on in the same time point, or has divided there, they all become its daughters.
   */
  List<LinkEdit> joining(int earlier, int later) {
    int frame = framesOf(later).first();
    LinkEdit.Place from = placeOf(earlier, requireNonNull(framesOf(earlier).lower(frame)));
    return rows.keySet().stream()
        .filter(track -> framesOf(track).contains(frame))
        .filter(
            track ->
                track == later
                    || track == earlier
                    || (framesOf(track).first() == frame
                        && parentOf(track).equals(OptionalInt.of(earlier))))
        .map(track -> new LinkEdit(placeOf(track, frame).voxel(), from))
        .toList();
  }

  /** The track that another divided from, if it did. */
  OptionalInt parentOf(int track) {
    Map.Entry<Integer, Integer> first = rowsOf(track).firstEntry();
    return tracks
        .get(first.getKey())
        .parentOf(frames.get(first.getKey()).rows.get(first.getValue()).number());
  }
}
