package org.pottsflow.io.export.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.image.Vector3;

/**
 * A label image as NRRD with gzip, with the pairs by which 3D Slicer names a segmentation's
 * segments.
 */
public final class NrrdEncoder {
  private NrrdEncoder() {}

  /** Writes the header, and returns the stream for the samples of each time point in turn. */
  public static OutputStream begin(LabelHeader described, OutputStream file) throws IOException {
    Picture picture = described.picture();
    List<Label> labels = described.labels();
    int bits = picture.samples().bits();
    StringBuilder header =
        new StringBuilder(
            "NRRD0004\ntype: "
                + (bits == 32 ? "int" : "uint")
                + bits
                + "\nendian: little\nencoding: gzip\n");
    header.append(geometry(described));
    for (int k = 0; described.frames() == 1 && k < labels.size(); k++) {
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
    return new GZIPOutputStream(file, 1 << 16);
  }

  /**
   * ITK takes a NRRD's numbers for millimetres, so labels have the numbers that it gives their
   * image.
   */
  private static String geometry(LabelHeader labels) {
    Grid grid = labels.grid();
    Placement place = labels.placement() == null ? null : labels.placement().inItk();
    Spacing own = grid.spacing();
    double ratio =
        place == null || place.unitIgnored() ? Double.NaN : LengthUnits.ratio(own.unit(), "mm");
    double scale = Double.isNaN(ratio) ? 1 : ratio;
    int axes = (place != null && place.isPlaced()) || grid.isVolume() ? 3 : 2;
    boolean series = labels.frames() > 1;
    String units = each(axes, axis -> quoted(Double.isNaN(ratio) ? own.unit() : "mm"));
    String common =
        "dimension: %s\nsizes: %s\nkinds: %s\n"
            .formatted(
                axes + (series ? 1 : 0),
                each(axes, grid::length) + (series ? " " + labels.frames() : ""),
                each(axes, axis -> "domain") + (series ? " list" : ""));
    Timing timing = labels.timing();
    if (place == null || !place.isPlaced()) {
      return common
          + "spacings: "
          + each(axes, axis -> scale * own.along(axis))
          + (series ? " " + timing.interval() : "")
          + "\nunits: "
          + units
          + (series ? " " + quoted(timing.unit()) : "")
          + "\n";
    }
    return common
        + "space: left-posterior-superior\nspace directions: "
        + each(axes, axis -> vector(place.step(axis).times(scale)))
        + (series ? " none" : "")
        + "\nspace origin: "
        + vector(place.origin().times(scale))
        + "\nspace units: "
        + units
        + "\n"
        + (series
            ? "spacings: nan nan nan "
                + timing.interval()
                + "\nunits: \"\" \"\" \"\" "
                + quoted(timing.unit())
                + "\n"
            : "");
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("[\\p{Cc}\\v\"\\\\]", "") + '"';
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
