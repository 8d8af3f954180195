package org.pottsflow.io.image.tiff;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Box;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.StatedSpacing;

/** TIFF and BigTIFF: finds the pages that make up the image, and what their axes mean. */
public final class TiffDecoder extends Decoder {

  /** 2,400 dots per inch. */
  private static final double FINEST_PRINT_CM = 2.54 / 2400;

  private final List<TiffPage> pages = new ArrayList<>();
  private final HyperstackAxes axes;
  private Rescale rescale = Rescale.NONE;
  private ArrayAxes.Samples samples = ArrayAxes.Samples.AS_TAGGED;
  private final boolean spareSamples;

  public TiffDecoder(FileBytes file) throws IOException {
    List<TiffDirectory> all = TiffDirectory.all(file);
    TiffPages.refuseVendorFormats(all.get(0));
    String description = all.get(0).text(TiffTag.DESCRIPTION);
    StatedSpacing stated;
    if (OmeDescription.matches(description)) {
      OmeDescription ome = new OmeDescription(description);
      axes = ome.axes(TiffPixels.of(all.get(0)).samples());
      addPages(ome.planes(axes, all));
      stated = ome.spacing();
      acquisition = new Acquisition(ome.channelNames(), ome.timing(axes.frames()), false);
    } else if (ImageJDescription.matches(description)) {
      addPages(TiffPages.fullSize(all));
      notes = new KeyValueText(description);
      ImageJDescription imageJ = new ImageJDescription(notes);
      axes = imageJ.axes(pages.size());
      stated = imageJ.spacing(first().tags());
      acquisition =
          acquisition
              .withTiming(imageJ.timing())
              .withSliceLabels(
                  ImageJDescription.sliceLabels(first().tags(), axes.channels()), axes.channels());
      rescale = imageJ.rescale(first().pixels().type());
    } else {
      addPages(TiffPages.fullSize(all));
      ArrayAxes array =
          ArrayAxes.of(
              first().tags().text(TiffTag.DESCRIPTION),
              first().pixels(),
              first().tags().number(TiffTag.PLANAR, 1) == 2,
              pages.size());
      axes = array.axes();
      axisNames = array.names();
      samples = array.samples();
      stated = resolution(first().tags());
    }
    Spacing spacing = calibrate(stated, axes.slices() > 1);
    TiffPixels pixels = first().pixels();
    boolean scientific =
        ImageJDescription.matches(description) || OmeDescription.matches(description);
    layout =
        new SampleLayout(
            SampleLayout.largeGrid(pixels.width(), pixels.height(), axes.slices(), spacing),
            axes.frames(),
            pixelFormat(scientific),
            Exif.orientation(first().tags()));
    acquisition =
        acquisition.withChannelNames(acquisition.channelNames(), layout.bands().channels());
    requireAllPlanes();
    lossy = first().isLossy();
    spareSamples = samples == ArrayAxes.Samples.AS_TAGGED && pixels.hasSpareSamples(first().tags());
    printResolution =
        spacing.unit().equals("inch")
            || (!scientific && spacing.unit().equals("cm") && spacing.x() > FINEST_PRINT_CM);
    String marked = first().tags().text(TiffTag.GDAL_NO_DATA).strip();
    if (marked.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
      noData = KeyValueText.parse(marked, Double.NaN);
    }
    warnOfLosses(all.size());
  }

  private PixelFormat pixelFormat(boolean scientific) throws IOException {
    TiffPixels pixels = first().pixels();
    return samples == ArrayAxes.Samples.AS_TAGGED
        ? pixels.pixelFormat(first().tags(), axes.channels(), scientific)
        : PixelFormat.of(
            PixelFormat.Kind.MEASURED,
            axes.channels() * pixels.samples() / planesOfPage(),
            pixels.type().rangeBits());
  }

  private int planesOfPage() {
    return samples == ArrayAxes.Samples.PLANES ? first().pixels().samples() : 1;
  }

  private void warnOfLosses(int pagesInFile) {
    if (pages.size() < pagesInFile) {
      warnings.add(
          "%d of its %d pages are left out, as thumbnails, smaller copies or other images; save such a page by itself to use it"
              .formatted(pagesInFile - pages.size(), pagesInFile));
    }
    if (spareSamples) {
      warnings.add("the extra samples beside its colours are left out");
    }
    if (axisNames == AxisNames.GUESSED) {
      warnings.add(
          "an axis of %d has no name, and is read as colours or channels; if it holds slices, save it with metadata={'axes': 'ZYX'}"
              .formatted(first().pixels().samples()));
    }
  }

  @Override
  public byte[] colorProfile() throws IOException {
    return first().tags().bytes(TiffTag.ICC_PROFILE).array();
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    decode(frame, Box.of(layout.stored()), null, sink);
  }

  @Override
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink)
      throws IOException {
    TiffPage.Window window =
        new TiffPage.Window(
            new Rectangle(region.x(), region.y(), region.width(), region.height()), scratch);
    for (int z = region.z(); z < region.endZ(); z++) {
      for (int channel = 0; channel < axes.channels(); channel++) {
        decodePlane(axes.plane(channel, z, frame), channel, z - region.z(), window, sink);
      }
    }
  }

  @Override
  public boolean readsRegions() {
    return layout.orientation() == Orientation.UPRIGHT && first().readsRegions();
  }

  private void decodePlane(int plane, int channel, int slice, TiffPage.Window window, Sink sink)
      throws IOException {
    int planesOfPage = planesOfPage();
    int bands = first().pixels().samples() / planesOfPage;
    Sink placed =
        (sample, x, y, zero, values, count) -> {
          if (sample / bands == plane % planesOfPage) {
            int band = channel * bands + sample % bands;
            rescale.apply(values, count);
            if (spareSamples && layout.bands().alphas().contains(band)) {
              Arrays.fill(values, 0, count, white());
            }
            sink.put(band, x, y, slice, values, count);
          }
        };
    if (pages.size() == 1) {
      first().decode(plane / planesOfPage, window, placed);
    } else {
      pages.get(plane / planesOfPage).decode(0, window, placed);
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
    int needed = axes.planes() / planesOfPage();
    if (pages.size() == 1 && needed > 1) {
      first().requirePlanes(needed);
    } else if (pages.size() != needed) {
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
}
