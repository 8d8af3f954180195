package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;

/** TIFF and BigTIFF: finds the pages that make up the image, and what their axes mean. */
public final class TiffDecoder implements Decoder {
  private static final int THUMBNAIL_OR_MASK = 0b101;

  private final List<TiffPage> pages = new ArrayList<>();
  private final HyperstackAxes axes;
  private final SampleLayout layout;
  private KeyValueText notes = KeyValueText.NONE;
  private Rescale rescale = Rescale.NONE;
  private boolean unnamedAxes;

  public TiffDecoder(FileBytes file) throws IOException {
    List<TiffDirectory> all = TiffDirectory.all(file);
    refuseVendorFormats(all.get(0));
    String description = all.get(0).text(TiffTag.DESCRIPTION);
    Spacing spacing;
    if (OmeDescription.matches(description)) {
      OmeDescription ome = new OmeDescription(description);
      axes = ome.axes(TiffPixels.of(all.get(0)).samples());
      addPages(ome.planes(axes, all));
      spacing = ome.spacing(axes.slices() > 1);
    } else if (ImageJDescription.matches(description)) {
      addPages(fullSize(all));
      notes = new KeyValueText(description);
      ImageJDescription imageJ = new ImageJDescription(notes);
      axes = imageJ.axes(pages.size());
      spacing = imageJ.spacing(first().tags());
      rescale = imageJ.rescale(first().pixels().type());
    } else {
      addPages(fullSize(all));
      ArrayAxes array =
          ArrayAxes.of(first().tags().text(TiffTag.DESCRIPTION), first().pixels(), pages.size());
      axes = array.axes();
      unnamedAxes = !array.named();
      spacing = resolution(first().tags(), axes.slices() > 1);
    }
    TiffPixels pixels = first().pixels();
    boolean scientific =
        ImageJDescription.matches(description) || OmeDescription.matches(description);
    layout =
        new SampleLayout(
            SampleLayout.grid(pixels.width(), pixels.height(), axes.slices(), spacing),
            axes.frames(),
            pixels.pixelFormat(first().tags(), axes.channels(), scientific),
            Exif.orientation(first().tags()));
    requireAllPlanes();
  }

  @Override
  public SampleLayout layout() {
    return layout;
  }

  @Override
  public KeyValueText notes() {
    return notes;
  }

  @Override
  public boolean isLossy() {
    return first().isLossy();
  }

  @Override
  public boolean hasUnnamedAxes() {
    return unnamedAxes;
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    for (int z = 0; z < axes.slices(); z++) {
      for (int channel = 0; channel < axes.channels(); channel++) {
        int slice = z;
        int firstBand = channel * first().pixels().samples();
        Sink placed =
            (band, x, y, zero, values, count) -> {
              rescale.apply(values, count);
              sink.put(firstBand + band, x, y, slice, values, count);
            };
        int plane = axes.plane(channel, z, frame);
        if (pages.size() == 1) {
          first().decode(plane, placed);
        } else {
          pages.get(plane).decode(0, placed);
        }
      }
    }
  }

  private TiffPage first() {
    return pages.get(0);
  }

  private void addPages(List<TiffDirectory> directories) throws IOException {
    for (TiffDirectory directory : directories) {
      TiffPage page = new TiffPage(directory);
      pages.add(page);
      if (!page.pixels().equals(first().pixels())) {
        throw ReadErrors.unsupported(
            "a TIFF whose pages differ in size or type", "save the page that you want by itself");
      }
    }
  }

  private void requireAllPlanes() throws IOException {
    if (pages.size() == 1 && axes.planes() > 1) {
      first().requirePlanes(axes.planes());
    } else if (pages.size() != axes.planes()) {
      throw ReadErrors.damaged(
          "it describes " + axes.planes() + " planes, but has " + pages.size());
    }
    if (layout.bands().kind() == PixelFormat.Kind.INDEXED) {
      ByteBuffer colors = first().tags().bytes(TiffTag.COLOR_MAP);
      for (TiffPage page : pages) {
        if (page.tags().has(TiffTag.COLOR_MAP)
            && !page.tags().bytes(TiffTag.COLOR_MAP).equals(colors)) {
          throw ReadErrors.unsupported(
              "a TIFF whose pages have different palettes", "save it in RGB");
        }
      }
    }
  }

  /** The pages without thumbnails, masks and the smaller levels of a pyramid. */
  private static List<TiffDirectory> fullSize(List<TiffDirectory> all) throws IOException {
    List<TiffDirectory> kept = new ArrayList<>();
    long width = 0;
    long height = 0;
    for (TiffDirectory page : all) {
      if ((page.number(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) == 0) {
        kept.add(page);
        width = Math.max(width, page.number(TiffTag.WIDTH, 0));
        height = Math.max(height, page.number(TiffTag.HEIGHT, 0));
      }
    }
    if (kept.isEmpty() && all.get(0).has(TiffTag.SUB_DIRECTORIES)) {
      throw ReadErrors.unsupported("a camera's raw file", "develop it and save it as TIFF");
    }
    List<TiffDirectory> full = new ArrayList<>();
    for (TiffDirectory page : kept) {
      // Not every writer marks its reduced pages. They have the same aspect ratio, up to rounding.
      double scale = (double) page.number(TiffTag.WIDTH, 0) / width;
      double rounding = 1 + (double) height / width;
      if (!(scale < 0.75
          && Math.abs(scale * height - page.number(TiffTag.HEIGHT, 0)) <= rounding)) {
        full.add(page);
      }
    }
    return full.isEmpty() ? all : full;
  }

  /**
   * These formats keep their axes in private fields, and would be misread as a plain image or
   * stack.
   */
  private static void refuseVendorFormats(TiffDirectory tags) throws IOException {
    String advice = "open it in Fiji and save it as TIFF";
    if (tags.has(TiffTag.ZEISS_LSM)) {
      throw ReadErrors.unsupported("Zeiss LSM", advice);
    }
    if (tags.count(TiffTag.METAMORPH_PLANES) > 1) {
      throw ReadErrors.unsupported("MetaMorph STK", advice);
    }
    if (tags.number(TiffTag.IMAGE_DEPTH, 1) > 1) {
      throw ReadErrors.unsupported(
          "TIFF with a volume in one page", "save one page for each slice");
    }
  }

  /** The 72 or 96 dots per inch that programs write by default are not a calibration. */
  private static Spacing resolution(TiffDirectory tags, boolean volume) throws IOException {
    double x = tags.real(TiffTag.X_RESOLUTION);
    String unit = tags.has(TiffTag.RESOLUTION_UNIT) ? resolutionUnit(tags) : "inch";
    long dotsPerInch = Math.round(unit.equals("cm") ? 2.54 * x : x);
    if (unit.isEmpty() || x == 1 || dotsPerInch == 72 || dotsPerInch == 96) {
      return Spacing.PIXELS;
    }
    return SampleLayout.spacing(
        1 / x, 1 / tags.real(TiffTag.Y_RESOLUTION), Double.NaN, unit, volume);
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
}
