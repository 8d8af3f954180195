package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.ReadErrors;

/** Chooses the pages of a TIFF that make up its image. */
final class TiffPages {
  private static final int THUMBNAIL_OR_MASK = 0b101;

  private static final int REDUCED = 1;

  private TiffPages() {}

  /** The pages without thumbnails, masks and the smaller levels of a pyramid. */
  static List<TiffDirectory> fullSize(List<TiffDirectory> all) throws IOException {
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
      if (!isReduced(page, width, height)) {
        full.add(page);
      }
    }
    return full.isEmpty() ? all : full;
  }

  static List<Long> size(TiffDirectory page) throws IOException {
    return List.of(page.number(TiffTag.WIDTH, 0), page.number(TiffTag.HEIGHT, 0));
  }

  /**
   * The pages of each smaller copy of an image, the largest first. They lie below its pages, or
   * after them.
   */
  static List<List<TiffDirectory>> pyramid(TiffContent content) throws IOException {
    TiffDirectory first = content.planes().get(0);
    TiffPixels finest = first.file().run(open -> TiffPixels.of(first));
    SortedMap<Long, List<TiffDirectory>> byWidth = new TreeMap<>(Comparator.reverseOrder());
    List<TiffDirectory> candidates = new ArrayList<>();
    for (TiffDirectory plane : content.planes()) {
      candidates.addAll(plane.file().run(open -> plane.children()));
    }
    candidates.addAll(content.others());
    for (TiffDirectory page : candidates) {
      page.file()
          .run(
              open ->
                  isCopy(page, finest, content.dialect())
                      && byWidth
                          .computeIfAbsent(size(page).get(0), width -> new ArrayList<>())
                          .add(page));
    }
    return byWidth.values().stream()
        .filter(pages -> pages.size() == content.planes().size())
        .toList();
  }

  private static boolean isCopy(TiffDirectory page, TiffPixels finest, TiffContent.Dialect dialect)
      throws IOException {
    long kind = page.number(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK;

    return (kind == REDUCED
            || (kind == 0
                && (page.has(TiffTag.TILE_OFFSETS)
                    || page.index() < 0
                    || dialect == TiffContent.Dialect.QPTIFF)))
        && page.number(TiffTag.SAMPLES_PER_PIXEL, 1) == finest.samples()
        && page.number(TiffTag.BITS_PER_SAMPLE, 1) == finest.type().bits()
        && isReduced(page, finest.width(), finest.height());
  }

  /** Not every writer marks its reduced pages. They have the same aspect ratio, up to rounding. */
  private static boolean isReduced(TiffDirectory page, long width, long height) throws IOException {
    double scale = (double) page.number(TiffTag.WIDTH, 0) / width;
    return scale < 0.75
        && Math.abs(scale * height - page.number(TiffTag.HEIGHT, 0)) <= 1 + (double) height / width;
  }

  /**
   * These formats keep their axes in private fields, and would be misread as a plain image or
   * stack.
   */
  static void refuseVendorFormats(TiffDirectory tags) throws IOException {
    String advice = ReadErrors.CONVERT_TO_ZARR;
    if (UserFiles.hasExtension(tags.file().path(), "vsi")) {
      throw ReadErrors.unsupported("Olympus VSI", advice);
    }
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
}
