package org.pottsflow.io.image.tiff;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.RegionDecoder;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.Resolution;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.Series;
import org.pottsflow.notice.Remedy;

/** TIFF and BigTIFF. */
public final class TiffDecoder extends RegionDecoder {

  /** 2,400 dots per inch. */
  private static final double FINEST_PRINT_CM = 2.54 / 2400;

  private final List<TiffPage> pages = new ArrayList<>();
  private final TiffContent content;
  private final HyperstackAxes axes;
  private final Rescale rescale;
  private final ArrayAxes.Samples samples;
  private final boolean spareSamples;

  /** The file of its first plane has to be open. */
  private TiffDecoder(TiffContent content) throws IOException {
    this.content = content;
    addPages(content.planes());
    axes = content.array().axes();
    axisNames = content.array().names();
    samples = content.array().samples();
    notes = content.notes();
    acquisition = content.acquisition();
    TiffPixels pixels = first().pixels();
    rescale = new ImageJDescription(notes).rescale(pixels.type());
    Spacing spacing = calibrate(content.spacing(), axes.slices() > 1);
    layout =
        new SampleLayout(
            SampleLayout.largeGrid(pixels.width(), pixels.height(), axes.slices(), spacing),
            axes.frames(),
            pixelFormat(content.isScientific()),
            Exif.orientation(first().tags()));
    storedAxes = content.array().stored(layout, first().tags());
    formerAxes =
        content.dialect() == TiffContent.Dialect.QPTIFF && pages.size() > 1 && pixels.samples() == 1
            ? "ZYX"
            : "";
    acquisition =
        acquisition.withChannelNames(acquisition.channelNames(), layout.bands().channels());
    requireAllPlanes();
    lossy = first().isLossy();
    spareSamples = samples == ArrayAxes.Samples.AS_TAGGED && pixels.hasSpareSamples(first().tags());
    printResolution =
        spacing.unit().equals("inch")
            || (!content.isScientific()
                && spacing.unit().equals("cm")
                && spacing.x() > FINEST_PRINT_CM);
    String marked = first().tags().text(TiffTag.GDAL_NO_DATA).strip();
    if (marked.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
      noData = KeyValueText.parse(marked, Double.NaN);
    }
    warnOfLosses();
  }

  private static TiffDecoder of(TiffContent content) {
    return content.planes().get(0).file().run(open -> new TiffDecoder(content));
  }

  /** One of the file's {@link #series}, from 1; or for 0 the first that it has planes of. */
  public static TiffDecoder of(FileBytes file, int series) throws IOException {
    TiffPages.refuseVendorFormats(TiffDirectory.first(file, 0));
    OmeFiles ome = omeOf(file).orElse(null);
    if (ome == null) {
      Series.requireOne(series);
      return of(TiffContent.of(TiffDirectory.all(file)));
    }
    OmeDescription image =
        series == 0
            ? ome.imagesHere().get(0)
            : Series.choose(ome.images(), OmeDescription::title, series);
    TiffDecoder decoder = of(TiffContent.ofOme(image));
    decoder.otherFiles = Stream.concat(image.files().stream(), ome.companions().stream()).toList();
    if (series == 0 && ome.imagesHere().size() > 1) {
      decoder.warn(
          Series.list(ome.images(), OmeDescription::title) + "; the first in this file is read",
          Remedy.CHOOSE_SERIES);
    }
    return decoder;
  }

  private static Optional<OmeFiles> omeOf(FileBytes file) throws IOException {
    String description = TiffDirectory.first(file, 0).text(TiffTag.DESCRIPTION);
    return OmeFiles.matches(description)
        ? Optional.of(new OmeFiles(file, description))
        : Optional.empty();
  }

  /** The titles of the images that an OME-TIFF describes, if it has planes of several. */
  public static List<String> series(FileBytes file) throws IOException {
    return omeOf(file).filter(ome -> ome.imagesHere().size() > 1).stream()
        .flatMap(ome -> ome.images().stream())
        .map(OmeDescription::title)
        .toList();
  }

  /** Whether it only continues an image that begins in another file. */
  public static boolean isContinuation(FileBytes file) throws IOException {
    return omeOf(file)
        .map(ome -> ome.imagesHere().get(0).files().get(0))
        .filter(first -> !first.equals(file.path()) && Files.exists(first))
        .isPresent();
  }

  @Override
  public List<Resolution> coarser() throws IOException {
    return TiffPages.pyramid(content).stream()
        .map(smaller -> Resolution.of(of(content.onPages(smaller)), layout.stored()))
        .toList();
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

  private void warnOfLosses() {
    int omitted = pages.stream().mapToInt(TiffPage::omittedTiles).sum();
    if (omitted > 0) {
      warn(
          omitted
              + " of its tiles were never written, so their pixels are missing and get no label");
    }
    if (!content.others().isEmpty()
        && Set.of(TiffContent.Dialect.PLAIN, TiffContent.Dialect.IMAGEJ)
            .contains(content.dialect())) {
      warn(
          "%d of its %d pages are left out, as thumbnails, smaller copies or other images; save such a page by itself to use it"
              .formatted(content.others().size(), content.others().size() + pages.size()));
    }
    if (spareSamples) {
      warn("the extra samples beside its colours are left out");
    }
    if (axisNames == AxisNames.GUESSED) {
      warn(
          "an axis of %d has no name, and is read as colours or channels"
              .formatted(first().pixels().samples()),
          Remedy.NAME_AXES);
    }
  }

  @Override
  public byte[] colorProfile() throws IOException {
    return first().tags().file().run(open -> first().tags().bytes(TiffTag.ICC_PROFILE).array());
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
    TiffPage page = pages.get(pages.size() == 1 ? 0 : plane / planesOfPage);
    page.tags()
        .file()
        .run(
            open -> {
              page.decode(pages.size() == 1 ? plane / planesOfPage : 0, window, placed);
              return page;
            });
  }

  private TiffPage first() {
    return pages.get(0);
  }

  private void addPages(List<TiffDirectory> directories) throws IOException {
    for (TiffDirectory directory : directories) {
      TiffPage page = directory.file().run(open -> new TiffPage(directory));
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
            && !page.tags()
                .file()
                .run(open -> page.tags().bytes(TiffTag.COLOR_MAP))
                .equals(colors)) {
          throw ReadErrors.unsupported(
              "a TIFF whose pages have different palettes", "save it in RGB");
        }
      }
    }
  }
}
