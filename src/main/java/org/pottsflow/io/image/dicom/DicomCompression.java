package org.pottsflow.io.image.dicom;

import org.pottsflow.io.image.decode.ReadErrors;

/** How a DICOM file stores its pixels. */
enum DicomCompression {
  NONE,
  RUN_LENGTH,
  JPEG,
  LOSSLESS_JPEG,
  JPEG_2000;

  static DicomCompression of(String syntax) {
    String variant = syntax.replaceFirst("^1\\.2\\.840\\.10008\\.1\\.2", "");
    return switch (variant) {
      case "", ".1", ".2" -> NONE;
      case ".5" -> RUN_LENGTH;
      case ".4.50", ".4.51" -> JPEG;
      case ".4.57", ".4.70" -> LOSSLESS_JPEG;
      case ".4.90", ".4.91" -> JPEG_2000;
      default -> {
        String name =
            variant.matches("\\.4\\.8[01]")
                ? "JPEG-LS"
                : variant.matches("\\.4\\.(9[23]|20[1-3])")
                    ? "high-throughput or multi-component JPEG 2000"
                    : "transfer syntax " + syntax;
        throw ReadErrors.unsupported(
            "compressed DICOM (" + name + ")",
            "decompress it with gdcmconv, or save it as NIfTI or TIFF");
      }
    };
  }
}
