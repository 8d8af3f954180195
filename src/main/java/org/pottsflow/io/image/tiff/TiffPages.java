package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pottsflow.io.image.decode.ReadErrors;

/** Chooses the pages of a TIFF that make up its image. */
final class TiffPages {
  private static final int THUMBNAIL_OR_MASK = 0b101;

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
  static void refuseVendorFormats(TiffDirectory tags) throws IOException {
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
}
