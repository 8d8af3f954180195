package org.pottsflow.io.image.dicom;

import java.io.IOException;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.ReadErrors;

/** What a DICOM file holds. */
enum DicomKind {
  IMAGE("an image", ""),
  SLIDE("a slide", ""),
  DOSE("a dose (RTDOSE)", ""),
  FLOAT_MAP("a map of floats", ""),
  SEGMENTATION(
      "a segmentation (SEG)",
      "convert it to NRRD with 3D Slicer, or with dcmqi's segimage2itkimage"),
  STRUCTURE_SET(
      "a structure set (RTSTRUCT)",
      "convert it to a label image with 3D Slicer, or with plastimatch convert"),
  DOUBLE_MAP("a map of 64-bit floats", "convert it to NRRD with dcmqi's paramap2itkimage"),
  SPECTRUM("a spectrum", "choose a series of images"),
  /** A report, a plan, a DICOMDIR, or a file that ends early. */
  OTHER("", "");

  private static final String STORAGE = "1.2.840.10008.5.1.4.1.1.";

  private final String title;
  private final String advice;

  DicomKind(String title, String advice) {
    this.title = title;
    this.advice = advice;
  }

  static DicomKind of(DicomElements elements) throws IOException {
    String type =
        elements
            .text(elements.has(DicomTag.CLASS) ? DicomTag.CLASS : DicomTag.STORED_CLASS)
            .replace(STORAGE, "");
    if (type.equals("481.3")) {
      return STRUCTURE_SET;
    }
    if (type.matches("66\\.[457]")) {
      return SEGMENTATION;
    }
    if (elements.isDeflated() && !type.matches("(88|11|104)\\..*|481\\.[4-9]")) {
      throw ReadErrors.unsupported("deflated DICOM", "decompress it, or save it as TIFF");
    }
    if (elements.has(DicomElements.PIXEL_DATA)) {
      return type.equals("481.2") ? DOSE : elements.has(DicomTag.SLIDE_COLUMNS) ? SLIDE : IMAGE;
    }
    return elements.has(DicomTag.FLOATS)
        ? FLOAT_MAP
        : elements.has(DicomTag.DOUBLES)
            ? DOUBLE_MAP
            : elements.has(DicomTag.SPECTRUM) ? SPECTRUM : OTHER;
  }

  String title() {
    return title;
  }

  /** Whether it was taken of the patient or the specimen, and not derived from that. */
  boolean isPrimary() {
    return this == IMAGE || this == SLIDE;
  }

  void requireReadable() {
    if (this == OTHER) {
      throw new InputException("this DICOM file is incomplete, or holds no image");
    }
    if (!advice.isEmpty()) {
      throw ReadErrors.unsupported("DICOM that holds " + title, advice);
    }
  }
}
