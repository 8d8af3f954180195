package org.pottsflow.io.image.tiff;

import java.io.IOException;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/** The axes and calibration that ImageJ keeps in a TIFF's description. */
record ImageJDescription(KeyValueText notes) {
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
   * ImageJ leaves out a slice spacing of 1, and the unit where the resolution field has it. Labkit
   * writes "null" for no unit.
   */
  Spacing spacing(TiffDirectory tags) throws IOException {
    String unit = notes.text("unit", TiffDecoder.resolutionUnit(tags)).strip();
    if (unit.equalsIgnoreCase("null")) {
      return Spacing.PIXELS;
    }
    double x = 1 / tags.real(TiffTag.X_RESOLUTION);
    double y =
        1 / tags.real(TiffTag.Y_RESOLUTION) * LengthUnits.ratio(notes.text("yunit", unit), unit);
    double z =
        Math.abs(notes.number("spacing", 1)) * LengthUnits.ratio(notes.text("zunit", unit), unit);
    return SampleLayout.spacing(
        Double.isNaN(x) ? 1 : x,
        y,
        z,
        unit.isEmpty() || unit.equals("pixels") ? "pixel" : unit,
        true);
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
