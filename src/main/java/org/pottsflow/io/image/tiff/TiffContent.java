package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Timing;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.StatedSpacing;

/**
 * The pages that make up a TIFF's image, and what their writer says of them.
 *
 * @param others the file's pages that are not among these
 * @param notes ImageJ's description, or none
 */
record TiffContent(
    Dialect dialect,
    List<TiffDirectory> planes,
    List<TiffDirectory> others,
    ArrayAxes array,
    StatedSpacing spacing,
    Acquisition acquisition,
    KeyValueText notes) {
  /** The kind of program that wrote it. */
  enum Dialect {
    OME,
    IMAGEJ,
    APERIO,
    QPTIFF,
    PLAIN
  }

  static TiffContent ofOme(OmeDescription image) throws IOException {
    TiffDirectory any = image.anyPlane();
    HyperstackAxes axes = image.axes(any.file().run(open -> TiffPixels.of(any)).samples());
    return new TiffContent(
        Dialect.OME,
        image.planes(axes),
        List.of(),
        ArrayAxes.named(axes),
        image.spacing(),
        new Acquisition(image.channelNames(), image.timing(axes.frames()), false),
        KeyValueText.NONE);
  }

  /** That of a file without OME-XML. */
  static TiffContent of(List<TiffDirectory> all) throws IOException {
    String description = all.get(0).text(TiffTag.DESCRIPTION);
    SlideDescription slide = new SlideDescription(description);
    if (slide.isAperio() || slide.isQptiff()) {
      return ofSlide(slide, all);
    }
    List<TiffDirectory> planes = TiffPages.fullSize(all);
    TiffDirectory first = planes.get(0);
    if (ImageJDescription.matches(description)) {
      ImageJDescription imageJ = new ImageJDescription(new KeyValueText(description));
      HyperstackAxes axes = imageJ.axes(planes.size());
      return new TiffContent(
          Dialect.IMAGEJ,
          planes,
          without(all, planes),
          ArrayAxes.named(axes),
          imageJ.spacing(first),
          Acquisition.UNKNOWN
              .withTiming(imageJ.timing())
              .withSliceLabels(
                  ImageJDescription.sliceLabels(first, axes.channels()), axes.channels()),
          imageJ.notes());
    }
    return new TiffContent(
        Dialect.PLAIN,
        planes,
        without(all, planes),
        ArrayAxes.of(
            first.text(TiffTag.DESCRIPTION),
            TiffPixels.of(first),
            first.number(TiffTag.PLANAR, 1) == 2,
            planes.size()),
        resolution(first),
        Acquisition.UNKNOWN,
        KeyValueText.NONE);
  }

  /** Aperio's pages of one size are focal planes, and Akoya's are channels. */
  private static TiffContent ofSlide(SlideDescription slide, List<TiffDirectory> all)
      throws IOException {
    List<TiffDirectory> planes = new ArrayList<>();
    List<TiffDirectory> others = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (TiffDirectory page : all) {
      SlideDescription own = SlideDescription.of(page);
      if (TiffPages.size(page).equals(TiffPages.size(all.get(0)))) {
        planes.add(page);
        names.add(own.isQptiff() ? own.channelName() : "");
      } else if (own.showsSpecimen(page)) {
        others.add(page);
      }
    }
    return new TiffContent(
        slide.isAperio() ? Dialect.APERIO : Dialect.QPTIFF,
        planes,
        others,
        ArrayAxes.named(
            slide.isAperio()
                ? HyperstackAxes.slices(planes.size())
                : new HyperstackAxes("CZT", planes.size(), 1, 1)),
        slide.spacing().orElse(inMicrometres(resolution(planes.get(0)))),
        new Acquisition(names, Timing.FRAMES, false),
        KeyValueText.NONE);
  }

  private static List<TiffDirectory> without(List<TiffDirectory> all, List<TiffDirectory> some) {
    Set<TiffDirectory> unwanted = Set.copyOf(some);
    return all.stream().filter(page -> !unwanted.contains(page)).toList();
  }

  private static StatedSpacing inMicrometres(StatedSpacing stated) {
    double ratio = LengthUnits.ratio(stated.unit(), "µm");
    return new StatedSpacing(stated.x() * ratio, stated.y() * ratio, Double.NaN, "µm");
  }

  /** The 72 or 96 dots per inch that programs write by default are not a calibration. */
  private static StatedSpacing resolution(TiffDirectory tags) throws IOException {
    double x = tags.real(TiffTag.X_RESOLUTION);
    String unit = tags.has(TiffTag.RESOLUTION_UNIT) ? resolutionUnit(tags) : "inch";
    long dotsPerInch = Math.round(unit.equals("cm") ? 2.54 * x : x);
    if (unit.isEmpty() || x == 1 || dotsPerInch == 72 || dotsPerInch == 96) {
      return StatedSpacing.NONE;
    }
    return new StatedSpacing(1 / x, 1 / tags.real(TiffTag.Y_RESOLUTION), Double.NaN, unit);
  }

  /** The unit of the resolution fields, or nothing. */
  static String resolutionUnit(TiffDirectory tags) throws IOException {
    return switch (tags.small(TiffTag.RESOLUTION_UNIT, 1)) {
      case 2 -> "inch";
      case 3 -> "cm";
      case 4 -> "mm";
      case 5 -> "µm";
      default -> "";
    };
  }

  /**
   * Whether its writer keeps lookup tables with grey data, and means a resolution as a measurement.
   */
  boolean isScientific() {
    return dialect == Dialect.OME || dialect == Dialect.IMAGEJ;
  }

  /** The same on the pages of a smaller copy. */
  TiffContent onPages(List<TiffDirectory> smaller) {
    return new TiffContent(dialect, smaller, List.of(), array, spacing, acquisition, notes);
  }
}
