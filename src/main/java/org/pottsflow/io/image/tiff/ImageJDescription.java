package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Timing;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleType;
import org.pottsflow.io.image.decode.StatedSpacing;

/** The axes and calibration that ImageJ keeps in a TIFF's description. */
record ImageJDescription(KeyValueText notes) {
  private static final int SLICE_LABELS = 0x6C61626C; // "labl"

  static boolean matches(String description) {
    return description.startsWith("ImageJ=") || description.startsWith("SCIFIO=");
  }

  HyperstackAxes axes(int pages) {
    int images = (int) notes.number("images", pages);
    HyperstackAxes axes =
        new HyperstackAxes("CZT", count("channels"), count("slices"), count("frames"));
    // ImageJ also falls back on a plain stack when the axes do not multiply to the planes.
    return axes.planes() == images ? axes : HyperstackAxes.slices(images);
  }

  /**
   * ImageJ leaves out a slice spacing of 1, so that is assumed, and the unit where the resolution
   * field has it. Labkit writes "null" for no unit.
   */
  StatedSpacing spacing(TiffDirectory tags) throws IOException {
    String unit = unit("unit", TiffContent.resolutionUnit(tags));
    if (unit.equalsIgnoreCase("null")) {
      return StatedSpacing.NONE;
    }
    double x = 1 / tags.real(TiffTag.X_RESOLUTION);
    double y = 1 / tags.real(TiffTag.Y_RESOLUTION) * LengthUnits.ratio(unit("yunit", unit), unit);
    double z = Math.abs(notes.number("spacing", Double.NaN));
    double ratio = LengthUnits.ratio(unit("zunit", unit), unit);
    return new StatedSpacing(
        Double.isNaN(x) ? 1 : x,
        y,
        z * ratio,
        unit.isEmpty() || unit.equals("pixels") ? "pixel" : unit,
        Double.isNaN(ratio) ? 1 : ratio);
  }

  /** Some Python programs write a unit as a tuple of one text. */
  private String unit(String key, String fallback) {
    return notes.text(key, fallback).strip().replaceFirst("^[(\\[]['\"](.*)['\"],?[)\\]]$", "$1");
  }

  Timing timing() {
    return Timing.every(notes.number("finterval", 0), unit("tunit", "sec"));
  }

  /** The labels of the first so many planes, or fewer. */
  static List<String> sliceLabels(TiffDirectory tags, int count) throws IOException {
    if (tags.count(TiffTag.IMAGEJ_LENGTHS) < 2 || !tags.has(TiffTag.IMAGEJ_BLOCKS)) {
      return List.of();
    }
    // The first block is a magic number, and then the type and the number of each run of blocks.
    long[] lengths = tags.numbers(TiffTag.IMAGEJ_LENGTHS);
    ByteBuffer blocks = tags.bytes(TiffTag.IMAGEJ_BLOCKS).order(tags.order());
    if (LongStream.of(lengths).anyMatch(length -> length < 0 || length > blocks.limit())
        || LongStream.of(lengths).sum() > blocks.limit()) {
      return List.of();
    }
    List<String> labels = new ArrayList<>();
    int start = (int) lengths[0];
    for (int entry = 4, block = 1; entry + 8 <= lengths[0]; entry += 8) {
      for (int k = 0; k < blocks.getInt(entry + 4) && block < lengths.length; k++, block++) {
        int length = (int) lengths[block];
        if (blocks.getInt(entry) == SLICE_LABELS && labels.size() < count) {
          labels.add(blocks.slice(start, length).order(tags.order()).asCharBuffer().toString());
        }
        start += length;
      }
    }
    return labels;
  }

  /** The linear calibration, by which ImageJ stores signed 16-bit values as unsigned. */
  Rescale rescale(SampleType type) {
    return notes.text("cf", "").equals("0") && type.encoding() == SampleType.Encoding.UNSIGNED
        ? new Rescale(notes.number("c1", 1), notes.number("c0", 0))
        : Rescale.NONE;
  }

  private int count(String axis) {
    return (int) notes.number(axis, 1);
  }
}
