package org.pottsflow.io.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Series;
import org.pottsflow.io.image.dicom.DicomDecoder;
import org.pottsflow.io.image.scan.NiftiDecoder;
import org.pottsflow.io.image.scan.NrrdDecoder;
import org.pottsflow.io.image.tiff.TiffDecoder;
import org.pottsflow.io.image.webp.WebpDecoder;

/** The image formats, told apart by their first bytes. */
enum ImageFormat {
  // DICOM comes first, because its 128-byte preamble may imitate another format.
  DICOM(
      "DICOM",
      "(?:.{128}DICM|[\\x02\\x08]\\x00[\\x00-\\x16]\\x00(?:UL|CS|UI|OB|.\\x00\\x00\\x00))",
      "dcm dicom"),
  PNG("PNG", "\\x89PNG", "png"),
  JPEG("JPEG", "\\xFF\\xD8\\xFF", "jpg jpeg jpe jfif"),
  TIFF("TIFF", "II[*+]\\x00|MM\\x00[*+]", "tif tiff btf tf8 svs qptiff"),
  BMP("BMP", "BM(?:.{12}.\\x00\\x00\\x00|.{0,15}\\z)", "bmp"),
  GIF("GIF", "GIF8[79]a", "gif"),
  WEBP("WebP", "RIFF.{4}WEBP", "webp"),
  PNM("PNM", "P[1-6Ff]\\s+[#\\d]|P7\\n", "pbm pgm ppm pnm pam pfm"),
  NIFTI("NIfTI", "\\x5C\\x01\\x00\\x00|\\x00\\x00\\x01\\x5C|.{4}n\\+2\\x00", "nii nii.gz"),
  NRRD("NRRD", "NRRD000", "nrrd nhdr"),
  HDF5("HDF5", "\\x89HDF", "h5 hdf5");

  private static final int SIGNATURE_BYTES = 132;

  /** The signatures of microscope makers' formats, with their names. */
  private static final Map<String, String> MAKERS =
      Map.of(
          "ZISRAW",
          "Zeiss CZI",
          "\\xDA\\xCE\\xBE\\x0A",
          "Nikon ND2",
          "\\x70\\x00{3}.{4}\\x2A",
          "Leica LIF",
          "OLYMPUSRAWFORMAT",
          "Olympus OIR");

  /** The signatures of other common unsupported formats, with their names for the error message. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "\\x93NUMPY", "NumPy",
          ".{4}ftyp", "HEIC, AVIF or video",
          "\\x00{3}\\x0CjP|\\xFF\\x4F\\xFF\\x51", "JPEG 2000",
          "\\x00{3}\\x0CJXL|\\xFF\\x0A", "JPEG XL",
          "8BPS", "Photoshop",
          "%PDF", "PDF",
          "PK\\x03\\x04|\\x1F\\x8B", "a compressed archive");

  private final String title;
  private final String signature;
  private final String extensions;

  ImageFormat(String title, String signature, String extensions) {
    this.title = title;
    this.signature = signature;
    this.extensions = extensions;
  }

  static ImageFormat of(FileBytes file) throws IOException {
    Optional<ImageFormat> known = find(file);
    if (known.isPresent()) {
      return known.get();
    }
    String start = file.start(SIGNATURE_BYTES);
    refuse(start, MAKERS, ReadErrors.CONVERT_TO_ZARR);
    if (ImageFiles.isMakers(file.path())) {
      throw ReadErrors.unsupported("a microscope maker's own file", ReadErrors.CONVERT_TO_ZARR);
    }
    refuse(start, OTHERS, "export the image as TIFF or PNG");
    throw new InputException(
        "not an image in a known format ("
            + Arrays.stream(values()).map(ImageFormat::title).collect(Collectors.joining(", "))
            + ")");
  }

  private static void refuse(String start, Map<String, String> formats, String advice) {
    formats.forEach(
        (signature, name) -> {
          if (matches(signature, start)) {
            throw ReadErrors.unsupported(name, advice);
          }
        });
  }

  static Optional<ImageFormat> find(FileBytes file) throws IOException {
    String start = file.start(SIGNATURE_BYTES);
    if (matches("\\x1F\\x8B", start) && NiftiDecoder.isCompressedNifti(file)) {
      return Optional.of(NIFTI);
    }
    return Arrays.stream(values()).filter(format -> matches(format.signature, start)).findFirst();
  }

  private static boolean matches(String signature, String start) {
    return Pattern.compile(signature, Pattern.DOTALL).matcher(start).lookingAt();
  }

  String title() {
    return title;
  }

  List<String> extensions() {
    return List.of(extensions.split(" "));
  }

  /** The finest resolution of the selected series, with the file's own axes. */
  Decoder decoder(FileBytes file, Selection selection) throws IOException {
    int series = selection.series();
    if (this != TIFF && this != HDF5) {
      Series.requireOne(series);
    }
    return switch (this) {
      case DICOM -> DicomDecoder.of(file, !selection.axes().isEmpty());
      case PNG -> new PngDecoder(file);
      case JPEG -> new JpegDecoder(file);
      case TIFF -> TiffDecoder.of(file, series);
      case BMP -> new BmpDecoder(file);
      case GIF -> new GifDecoder(file);
      case WEBP -> new WebpDecoder(file);
      case PNM -> new PnmDecoder(file);
      case NIFTI -> new NiftiDecoder(file);
      case NRRD -> new NrrdDecoder(file);
      case HDF5 ->
          new Hdf5Decoder(
              file.path(), Series.choose(Hdf5Decoder.arrays(file.path()), name -> name, series));
    };
  }
}
