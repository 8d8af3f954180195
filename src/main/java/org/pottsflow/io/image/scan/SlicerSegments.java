package org.pottsflow.io.image.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.notice.Notice;

/**
 * The segments that 3D Slicer lists in a NRRD. Those that overlap lie on several layers, each with
 * values of its own.
 */
final class SlicerSegments {
  private record Segment(int layer, int value, Label label) {}

  private final List<Segment> segments = new ArrayList<>();

  /** A segment's id is its value, unless an earlier one has that. */
  SlicerSegments(NrrdHeader header) {
    int count =
        (int)
            IntStream.iterate(
                    0,
                    k ->
                        header
                            .pair("Segment" + k + "_Name")
                            .or(() -> header.pair("Segment" + k + "_LabelValue"))
                            .isPresent(),
                    k -> k + 1)
                .count();
    int[] values = IntStream.range(0, count).map(k -> number(header, k, "LabelValue", 1)).toArray();
    int last = Arrays.stream(values).max().orElse(0);
    Set<Integer> taken = new HashSet<>();
    for (int k = 0; k < count; k++) {
      if (values[k] < 1 || last == Integer.MAX_VALUE) {
        continue;
      }
      Label label = Label.of(taken.add(values[k]) ? values[k] : ++last);
      String rgb = header.pair("Segment" + k + "_Color").orElse("").strip();
      Vector3 color = NrrdHeader.vector("(" + rgb.replaceAll("\\s+", ",") + ")").orElseThrow();
      label =
          rgb.isEmpty()
              ? label
              : label.withRgb(
                  IntStream.range(0, 3)
                      .map(c -> (int) (Math.round(255 * color.along(c)) & 0xFF) << Argb.shift(c))
                      .sum());
      // Before Slicer 4.11, each segment had a layer to itself.
      int layer =
          number(
              header, k, "Layer", header.pair("Segment" + k + "_LabelValue").isPresent() ? 0 : k);
      segments.add(
          new Segment(
              layer,
              values[k],
              label.withName(header.pair("Segment" + k + "_Name").orElse(label.name()))));
    }
  }

  private static int number(NrrdHeader header, int segment, String field, int fallback) {
    return (int)
        NrrdHeader.number(header.pair("Segment" + segment + "_" + field).orElse(""), fallback);
  }

  List<Label> labels() {
    return segments.stream().map(Segment::label).toList();
  }

  /** The layers as one label image, in which a smaller segment lies over a larger one. */
  Decoder merged(Decoder layers, Consumer<Notice> warn) {
    return segments.isEmpty() || layers.layout().bands().count() == 1
        ? layers
        : new Merged(layers, warn);
  }

  private final class Merged extends RearrangedDecoder {
    private final Consumer<Notice> warn;

    Merged(Decoder layers, Consumer<Notice> warn) {
      super(
          layers,
          new SampleLayout(
              layers.layout().stored(),
              layers.layout().frames(),
              PixelFormat.of(PixelFormat.Kind.MEASURED, 1, Integer.SIZE),
              Orientation.UPRIGHT));
      this.warn = warn;
      placement = layers.placement();
    }

    @Override
    public void decode(int frame, Sink sink) throws IOException {
      Grid grid = layout.stored();
      SampleBuffer.requireMemory(layout, grid, 2);
      long[] sizes = new long[segments.size() + 1];
      forEachVoxel(frame, (voxel, segment) -> sizes[segment]++);
      int[] top = new int[grid.size()];
      BitSet shared = new BitSet();
      forEachVoxel(
          frame,
          (voxel, segment) -> {
            shared.set(voxel, top[voxel] != 0);
            top[voxel] =
                top[voxel] == 0 || sizes[segment] <= sizes[top[voxel]] ? segment : top[voxel];
          });
      if (!shared.isEmpty()) {
        warn.accept(
            Notice.of(
                "its segments overlap in "
                    + shared.cardinality()
                    + " voxels, which go to the smaller one"));
      }
      double[] row = new double[grid.width()];
      Box.of(grid)
          .forEachRow(
              (y, z) -> {
                int start = grid.index(0, y, z);
                Arrays.setAll(
                    row,
                    x -> top[start + x] == 0 ? 0 : segments.get(top[start + x] - 1).label.id());
                sink.put(0, 0, y, z, row, row.length);
              });
    }

    /** Gives each voxel of each segment, with the segment's place in the list, from 1. */
    private void forEachVoxel(int frame, BiConsumer<Integer, Integer> action) throws IOException {
      Map<List<Integer>, Integer> places = new HashMap<>();
      IntStream.range(0, segments.size())
          .forEach(k -> places.put(List.of(segments.get(k).layer, segments.get(k).value), k + 1));
      SampleBuffer.paint(
          source,
          frame,
          (layer, start, step, values, count) -> {
            for (int i = 0; i < count; i++) {
              if (values[i] != 0) {
                Integer place = places.get(List.of(layer, (int) values[i]));
                if (place == null) {
                  throw ReadErrors.damaged(
                      "the value "
                          + (int) values[i]
                          + " of its layer "
                          + layer
                          + " belongs to no segment");
                }
                action.accept(start + i * step, place);
              }
            }
          });
    }
  }
}
