package org.pottsflow.io.image.dicom;

import org.pottsflow.io.image.decode.ReadErrors;

/** How a DICOM file stores its pixels. */
enum DicomCompression {
  NONE,
  RUN_LENGTH,
  JPEG,
  LOSSLESS_JPEG;

  static DicomCompression of(String syntax) {
    String variant = syntax.replaceFirst("^1\\.2\\.840\\.10008\\.1\\.2", "");
    return switch (variant) {
      case "", ".1", ".2" -> NONE;
      case ".5" -> RUN_LENGTH;
      case ".4.50", ".4.51" -> JPEG;
      case ".4.57", ".4.70" -> LOSSLESS_JPEG;
      default -> {
        String name =
            variant.matches("\\.4\\.8[01]")
                ? "JPEG-LS"
                : variant.matches("\\.4\\.(9[0-3]|20[1-3])")
                    ? "JPEG 2000"
                    : "transfer syntax " + syntax;
        throw ReadErrors.unsupported(
            "compressed DICOM (" + name + ")", "decompress it, or save it as NIfTI or TIFF");
      }
    };
  }
}
