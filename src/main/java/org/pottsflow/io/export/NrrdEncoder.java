package org.pottsflow.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;

/**
 * A label image as NRRD with gzip, with the pairs by which 3D Slicer names a segmentation's
 * segments.
 */
final class NrrdEncoder {
  private NrrdEncoder() {}

  static void write(
      Picture picture, List<Label> labels, @Nullable Placement placement, OutputStream file)
      throws IOException {
    Grid grid = picture.grid();
    int bits = picture.samples().bits();
    StringBuilder header =
        new StringBuilder(
            "NRRD0004\ntype: "
                + (bits == 32 ? "int" : "uint")
                + bits
                + "\nendian: little\nencoding: gzip\n");
    header.append(geometry(grid, placement));
    for (int k = 0; k < labels.size(); k++) {
      Label label = labels.get(k);
      String color =
          IntStream.range(0, 3)
              .mapToObj(c -> Float.toString(Argb.component(label.rgb(), c) / 255f))
              .collect(Collectors.joining(" "));
      for (String pair :
          List.of(
              "ID:=Segment_" + label.id(),
              "Name:=" + label.name().replaceAll("[\\p{Cc}\\v\\\\]+", " "),
              "LabelValue:=" + label.id(),
              "Layer:=0",
              "Color:=" + color)) {
        header.append("Segment").append(k).append('_').append(pair).append('\n');
      }
    }
    // The exact names: the legend's lines are key=value, and have no other equals sign.
    header.append(picture.legend().replace("=", ":=")).append('\n');
    file.write(header.toString().getBytes(UTF_8));
    try (OutputStream out = new GZIPOutputStream(file, 1 << 16)) {
      picture.writeSamples(out);
    }
  }

  private static String geometry(Grid grid, @Nullable Placement placement) {
    Spacing spacing = grid.spacing();
    int axes = placement != null || grid.isVolume() ? 3 : 2;
    int[] sizes = {grid.width(), grid.height(), grid.depth()};
    String unit =
        each(axes, axis -> '"' + spacing.unit().replaceAll("[\\p{Cc}\\v\"\\\\]", "") + '"');
    String common =
        "dimension: "
            + axes
            + "\nsizes: "
            + each(axes, axis -> sizes[axis])
            + "\nkinds: "
            + each(axes, axis -> "domain")
            + "\n";
    if (placement == null) {
      return common + "spacings: " + each(axes, spacing::along) + "\nunits: " + unit + "\n";
    }
    return common
        + "space: left-posterior-superior\nspace directions: "
        + each(axes, axis -> vector(placement.step(axis)))
        + "\nspace origin: "
        + vector(placement.origin())
        + "\nspace units: "
        + unit
        + "\n";
  }

  private static String each(int axes, IntFunction<Object> item) {
    return IntStream.range(0, axes)
        .mapToObj(item)
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  private static String vector(Vector3 ras) {
    Vector3 lps = ras.lpsToRas();
    return "(" + lps.x() + "," + lps.y() + "," + lps.z() + ")";
  }
}
